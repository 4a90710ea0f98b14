// Ethernet, ARP, IPv4 and UDP, as far as the virtual LAN speaks them. Addresses are numbers.

export const EtherType = { ip: 0x0800, arp: 0x0806 } as const;
export const Protocol = { icmp: 1, udp: 17 } as const;
export const BROADCAST_MAC = 0xffff_ffff_ffff;
export const BROADCAST_IP = 0xffff_ffff;
export const MAX_UDP_PAYLOAD = 1472;

const ETHERNET_HEADER = 14;
const IP_HEADER = 20;
const UDP_HEADER = 8;
const ARP_SIZE = 28;
/** Ethernet, IPv4, and the lengths of their addresses. */
const ARP_KIND = 0x0001_0800_0604;
const FRAGMENT_BITS = 0x3fff;

export interface Frame {
  readonly to: number;
  readonly from: number;
  readonly type: number;
  readonly payload: Buffer;
}

export interface Arp {
  readonly isRequest: boolean;
  readonly senderMac: number;
  readonly senderIp: number;
  readonly targetMac: number;
  readonly targetIp: number;
}

export interface IpPacket {
  readonly to: number;
  readonly from: number;
  readonly protocol: number;
  readonly payload: Buffer;
}

export interface Datagram {
  readonly fromPort: number;
  readonly toPort: number;
  readonly payload: Buffer;
}

export function ip(text: string): number {
  return text.split('.').reduce((address, part) => address * 256 + Number(part), 0);
}

/** The Internet checksum; zero over data that carries a correct one. */
export function checksum(bytes: Uint8Array, initial: number = 0): number {
  let sum = initial;
  for (let at = 0; at < bytes.length; at += 2) sum += (bytes[at] << 8) | (bytes[at + 1] ?? 0);
  while (sum > 0xffff) sum = (sum % 0x1_0000) + Math.floor(sum / 0x1_0000);
  return sum ^ 0xffff;
}

export function parseFrame(bytes: Uint8Array): Frame | undefined {
  if (bytes.length < ETHERNET_HEADER) return undefined;
  const frame = Buffer.from(bytes);
  const [to, from] = [frame.readUIntBE(0, 6), frame.readUIntBE(6, 6)];
  return { to, from, type: frame.readUInt16BE(12), payload: frame.subarray(ETHERNET_HEADER) };
}

export function buildFrame({ to, from, type, payload }: Frame): Buffer {
  const header = Buffer.alloc(ETHERNET_HEADER);
  header.writeUIntBE(to, 0, 6);
  header.writeUIntBE(from, 6, 6);
  header.writeUInt16BE(type, 12);
  return Buffer.concat([header, payload]);
}

export function parseArp(bytes: Buffer): Arp | undefined {
  if (bytes.length < ARP_SIZE || bytes.readUIntBE(0, 6) !== ARP_KIND) return undefined;
  return {
    isRequest: bytes.readUInt16BE(6) === 1,
    senderMac: bytes.readUIntBE(8, 6),
    senderIp: bytes.readUInt32BE(14),
    targetMac: bytes.readUIntBE(18, 6),
    targetIp: bytes.readUInt32BE(24),
  };
}

export function buildArp(arp: Arp): Buffer {
  const bytes = Buffer.alloc(ARP_SIZE);
  bytes.writeUIntBE(ARP_KIND, 0, 6);
  bytes.writeUInt16BE(arp.isRequest ? 1 : 2, 6);
  bytes.writeUIntBE(arp.senderMac, 8, 6);
  bytes.writeUInt32BE(arp.senderIp, 14);
  bytes.writeUIntBE(arp.targetMac, 18, 6);
  bytes.writeUInt32BE(arp.targetIp, 24);
  return bytes;
}

export function parseIp(bytes: Buffer): IpPacket | undefined {
  if (bytes.length < IP_HEADER || bytes[0] >> 4 !== 4) return undefined;
  const [headerSize, size] = [4 * (bytes[0] & 15), bytes.readUInt16BE(2)];
  if (headerSize < IP_HEADER || size < headerSize || size > bytes.length) return undefined;
  if (checksum(bytes.subarray(0, headerSize)) || bytes.readUInt16BE(6) & FRAGMENT_BITS)
    return undefined;
  const [from, to] = [bytes.readUInt32BE(12), bytes.readUInt32BE(16)];
  return { from, to, protocol: bytes[9], payload: bytes.subarray(headerSize, size) };
}

export function buildIp({ to, from, protocol, payload }: IpPacket): Buffer {
  const header = Buffer.from([0x45, 0, 0, 0, 0, 0, 0x40, 0, 64, protocol, ...Buffer.alloc(10)]);
  header.writeUInt16BE(IP_HEADER + payload.length, 2);
  header.writeUInt32BE(from, 12);
  header.writeUInt32BE(to, 16);
  header.writeUInt16BE(checksum(header), 10);
  return Buffer.concat([header, payload]);
}

export function parseUdp(bytes: Buffer): Datagram | undefined {
  const size = bytes.length < UDP_HEADER ? 0 : bytes.readUInt16BE(4);
  if (size < UDP_HEADER || size > bytes.length) return undefined;
  const [fromPort, toPort] = [bytes.readUInt16BE(0), bytes.readUInt16BE(2)];
  return { fromPort, toPort, payload: bytes.subarray(UDP_HEADER, size) };
}

export function buildUdp(
  from: number,
  to: number,
  { fromPort, toPort, payload }: Datagram,
): IpPacket {
  const bytes = Buffer.concat([Buffer.alloc(UDP_HEADER), payload]);
  bytes.writeUInt16BE(fromPort, 0);
  bytes.writeUInt16BE(toPort, 2);
  bytes.writeUInt16BE(bytes.length, 4);
  bytes.writeUInt16BE(checksum(bytes, from + to + Protocol.udp + bytes.length) || 0xffff, 6);
  return { from, to, protocol: Protocol.udp, payload: bytes };
}
