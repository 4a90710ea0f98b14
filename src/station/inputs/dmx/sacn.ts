// Only the library's packet class is used: its sockets join multicast groups on any interface.
import { randomBytes } from 'node:crypto';
import { Packet } from 'sacn';
import { DMX_CHANNELS } from '../../../emulator/devices/dmx';
import type { NetworkProtocol } from './network-protocol';

const ID = 'ASC-E1.17\0\0\0';
const ROOT_VECTOR_EXTENDED = 8;
const OPTIONS_OFFSET = 112;
const START_CODE_OFFSET = 125;
const PREVIEW = 0x80;
const STREAM_TERMINATED = 0x40;
const MAX_PRIORITY = 200;

/** Identifies this run of the station to receivers. */
const cid = randomBytes(16);

export const sacn: NetworkProtocol = {
  name: 'sACN',
  port: 5568,
  universes: [1, 63_999],
  multicast: true,
  everyone: (network, universe) =>
    network.broadcast ? `239.255.${universe >> 8}.${universe & 0xff}` : network.address,

  parse(bytes) {
    if (bytes.length < 38 || bytes.toString('latin1', 4, 16) !== ID) return 'malformed';
    // Synchronization, discovery, and other start codes such as per-channel priority.
    if (bytes.readUInt32BE(18) === ROOT_VECTOR_EXTENDED || bytes[START_CODE_OFFSET] > 0)
      return 'ignored';
    let packet: Packet;
    try {
      packet = new Packet(bytes);
    } catch {
      return 'malformed';
    }
    const count = packet.propertyValueCount - 1;
    const levels = bytes.subarray(START_CODE_OFFSET + 1, START_CODE_OFFSET + 1 + count);
    if (levels.length !== count || count > DMX_CHANNELS || packet.priority > MAX_PRIORITY)
      return 'malformed';
    if (packet.options & PREVIEW) return 'ignored';
    const { universe, priority, sequence } = packet;
    const farewell = (packet.options & STREAM_TERMINATED) !== 0;
    return { universe, source: packet.cid.toString('hex'), priority, sequence, farewell, levels };
  },

  build(universe, count, levels) {
    const options = { universe, sequence: count & 0xff, sourceName: 'Mistdeck', cid, payload: {} };
    const bytes = new Packet(options).buffer;
    bytes.set(levels, START_CODE_OFFSET + 1);
    return bytes;
  },
};

/** Tells receivers to turn to another source at once, rather than after a timeout. */
export function asFarewell(packet: Uint8Array): Uint8Array {
  packet[OPTIONS_OFFSET] |= STREAM_TERMINATED;
  return packet;
}
