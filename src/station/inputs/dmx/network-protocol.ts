import { EVERY_INTERFACE, type NetworkInterface } from '../network-interfaces';
import type { SocketPlan } from '../udp-link';

export interface DmxPacket {
  universe: number;
  /** Tells senders apart, where the protocol does more than the network address. */
  source: string | null;
  priority: number;
  sequence: number | null;
  /** The sender's last packet, whose levels mean nothing. */
  farewell: boolean;
  levels: Uint8Array;
}

/** What differs between Art-Net and sACN. */
export interface NetworkProtocol {
  name: string;
  port: number;
  universes: [first: number, last: number];
  /** `ignored` is well-formed, but carries no levels for the stage. */
  parse(packet: Buffer): DmxPacket | 'poll' | 'ignored' | 'malformed';
  /** `count` is of the packets sent before. */
  build(universe: number, count: number, levels: Uint8Array): Uint8Array;
  /** The address that reaches every receiver of a universe. */
  everyone(network: NetworkInterface, universe: number): string;
  multicast: boolean;
}

export function universeProblem(protocol: NetworkProtocol, universe: number): string | null {
  const [first, last] = protocol.universes;
  if (universe >= first && universe <= last) return null;
  return `${protocol.name} has no universe ${universe}: they run from ${first} to ${last}`;
}

/**
 * Except on Windows, a socket bound to an interface's address hears nothing sent to everyone, and
 * one bound to no address would listen on interfaces that the user did not name.
 */
export function listeningPlan(
  protocol: NetworkProtocol,
  network: NetworkInterface,
  universe: number,
  platform: string = process.platform,
): SocketPlan[] {
  const { address } = network;
  if (!network.broadcast) return [{ address }];
  const everyone = protocol.everyone(network, universe);
  const group = protocol.multicast ? everyone : undefined;
  if (platform === 'win32' || address === EVERY_INTERFACE || everyone === address)
    return [{ address, group }];
  return [{ address }, { address: everyone, group }];
}
