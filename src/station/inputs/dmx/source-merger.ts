import { DMX_CHANNELS } from '../../../emulator/devices/dmx';
import type { DmxPacket } from './network-protocol';

/** Art-Net desks may repeat an unchanged universe as seldom as every four seconds. */
export const SOURCE_TIMEOUT_MILLISECONDS = 4500;
const MAX_SOURCES = 8;
/** E1.31's rule: further back than this is a sender that has restarted, not a late packet. */
const LATE_WINDOW = 20;

/** Several desks on one universe: the highest priority wins, and among equals the highest level. */
export class SourceMerger {
  private readonly sources = new Map<string, { packet: DmxPacket; heard: number }>();

  /** The universe as it now stands, or null if the packet changes nothing. */
  take(source: string, packet: DmxPacket, now: number): Uint8Array | null {
    for (const [name, { heard }] of this.sources)
      if (now - heard > SOURCE_TIMEOUT_MILLISECONDS) this.sources.delete(name);

    const before = this.sources.get(source)?.packet;
    if (!before && this.sources.size === MAX_SOURCES) return null;
    if (before && before.sequence !== null && packet.sequence !== null)
      if (((before.sequence - packet.sequence) & 0xff) < LATE_WINDOW) return null;

    if (packet.farewell) this.sources.delete(source);
    else this.sources.set(source, { packet, heard: now });
    return this.sources.size > 0 ? this.merge() : null;
  }

  private merge(): Uint8Array {
    const packets = [...this.sources.values()].map(({ packet }) => packet);
    const highest = Math.max(...packets.map(({ priority }) => priority));
    const merged = new Uint8Array(DMX_CHANNELS);
    for (const { levels } of packets.filter(({ priority }) => priority === highest))
      levels.forEach((level, index) => (merged[index] = Math.max(merged[index], level)));
    return merged;
  }
}
