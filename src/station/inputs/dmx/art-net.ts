// Art-Net is designed by, and a trade mark of, Artistic Licence.
import { DMX_CHANNELS } from '../../../emulator/devices/dmx';
import type { NetworkProtocol } from './network-protocol';

const ID = 'Art-Net\0';
const VERSION = 14;
const OP_POLL = 0x2000;
const OP_POLL_REPLY = 0x2100;
const OP_DMX = 0x5000;
const DMX_HEADER_BYTES = 18;
const POLL_REPLY_BYTES = 239;

function packetOf(opcode: number, bytes: number): Buffer {
  const packet = Buffer.alloc(bytes);
  packet.write(ID, 'latin1');
  packet.writeUInt16LE(opcode, 8);
  return packet;
}

export const artNet: NetworkProtocol = {
  name: 'Art-Net',
  port: 6454,
  universes: [0, 32_767],
  multicast: false,
  everyone: (network) => network.broadcast ?? network.address,

  parse(packet) {
    if (packet.length < 12 || packet.toString('latin1', 0, 8) !== ID) return 'malformed';
    const opcode = packet.readUInt16LE(8);
    if (opcode === OP_POLL) return 'poll';
    if (opcode !== OP_DMX) return 'ignored';
    if (packet.length < DMX_HEADER_BYTES || packet.readUInt16BE(10) < VERSION) return 'malformed';
    const count = packet.readUInt16BE(16);
    const levels = packet.subarray(DMX_HEADER_BYTES, DMX_HEADER_BYTES + count);
    if (count < 1 || count > DMX_CHANNELS || levels.length < count) return 'malformed';
    return {
      universe: packet.readUInt16LE(14),
      source: null,
      priority: 100,
      sequence: packet[12] || null,
      farewell: false,
      levels,
    };
  },

  build(universe, count, levels) {
    const packet = packetOf(OP_DMX, DMX_HEADER_BYTES + DMX_CHANNELS);
    packet.writeUInt16BE(VERSION, 10);
    packet[12] = (count % 255) + 1;
    packet.writeUInt16LE(universe, 14);
    packet.writeUInt16BE(DMX_CHANNELS, 16);
    packet.set(levels, DMX_HEADER_BYTES);
    return packet;
  },
};

/** Desks send a universe only to the nodes that have answered a poll with it. */
export function pollReply(address: string, universe: number): Buffer {
  const packet = packetOf(OP_POLL_REPLY, POLL_REPLY_BYTES);
  const octets = address.split('.').map(Number);
  packet.set(octets, 10);
  packet.writeUInt16LE(artNet.port, 14);
  packet[18] = universe >> 8; // NetSwitch
  packet[19] = (universe >> 4) & 15; // SubSwitch
  packet.writeUInt16BE(0x00ff, 20); // Oem: unregistered
  packet.write('Mistdeck', 26); // ShortName
  packet.write('Mistdeck DMX input', 44); // LongName
  packet[173] = 1; // NumPorts
  packet[174] = 0x80; // PortTypes: takes DMX from the network
  packet[182] = 0x80; // GoodOutput
  packet[190] = universe & 15; // SwOut
  packet.set(octets, 207); // BindIp
  packet[211] = 1; // BindIndex
  packet[212] = 0x08; // Status2: 15-bit universes
  return packet;
}
