// The host's end of the Ethernet link.
import { MESSAGES, PACKET_HEADER, SHARED } from './layout';
import type { Write } from './store';
import { decode, encode, sizeOf } from './struct';

const HEADER_SIZE = sizeOf(PACKET_HEADER);

export interface Message {
  readonly kind: (typeof MESSAGES)[number];
  readonly argument: number;
  readonly payload: Uint8Array;
}

function packetOf({ kind, argument, payload }: Message): Uint8Array {
  const packet = new Uint8Array(HEADER_SIZE + payload.length);
  const header = encode(PACKET_HEADER, {
    addresses: [SHARED.LINK_ADDRESSES_0, SHARED.LINK_ADDRESSES_1, SHARED.LINK_ADDRESSES_2 + 1],
    protocol: SHARED.LINK_PROTOCOL,
    kind: MESSAGES.indexOf(kind),
    argument,
    length: payload.length,
  });
  packet.set(header);
  packet.set(payload, HEADER_SIZE);
  return packet;
}

/** The packets of one batch, which the firmware takes in whole between two frames. */
export function packetsOf(writes: readonly Write[]): Uint8Array[] {
  const pieces = writes.flatMap(({ address, bytes }) =>
    Array.from({ length: Math.ceil(bytes.length / SHARED.MAX_PAYLOAD_BYTES) }, (_, index) => {
      const start = index * SHARED.MAX_PAYLOAD_BYTES;
      const payload = bytes.subarray(start, start + SHARED.MAX_PAYLOAD_BYTES);
      return { argument: address + start, payload };
    }),
  );
  return pieces.map((piece, index) =>
    packetOf({ ...piece, kind: index === pieces.length - 1 ? 'lastWrite' : 'write' }),
  );
}

/** Nothing, if the packet is not the renderer's. */
export function messageIn(packet: Uint8Array): Message | undefined {
  if (packet.length < HEADER_SIZE) return undefined;
  const { protocol, kind, argument, length } = decode(PACKET_HEADER, packet);
  if (protocol !== SHARED.LINK_PROTOCOL) return undefined;
  const payload = packet.slice(HEADER_SIZE, HEADER_SIZE + length);
  return { kind: MESSAGES[kind], argument, payload };
}
