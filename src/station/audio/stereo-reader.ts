import type { BlockSource, Channels, Speaker } from './formats/block-source';
import { toInt16 } from './pcm';

const CACHED_BLOCKS = 4;

/** How much of each speaker goes to the left and the right. */
const DOWNMIX: Record<Speaker, [number, number]> = {
  left: [1, 0],
  right: [0, 1],
  centre: [Math.SQRT1_2, Math.SQRT1_2],
  leftSurround: [Math.SQRT1_2, 0],
  rightSurround: [0, Math.SQRT1_2],
};

/**
 * Rounding to 16 bits comes before resampling, so that a 24-bit master and the 16-bit copy
 * rounded from it give the same samples.
 */
function mixToStereo(channels: Channels, speakers: Speaker[]): Int16Array {
  const frames = channels[0]?.length ?? 0;
  const stereo = new Int16Array(frames * 2);
  for (const side of [0, 1]) {
    const weights = speakers.map((speaker) => DOWNMIX[speaker][side]);
    const total = weights.reduce((sum, weight) => sum + weight);
    const mix = new Float64Array(frames);
    weights.forEach((weight, channel) => {
      if (weight === 0) return;
      const samples = channels[channel];
      const share = weight / total;
      for (let frame = 0; frame < frames; frame++) mix[frame] += samples[frame] * share;
    });
    for (let frame = 0; frame < frames; frame++) stereo[2 * frame + side] = toInt16(mix[frame]);
  }
  return stereo;
}

/** Any stretch of a file as 16-bit stereo at its own rate, holding only a few blocks at a time. */
export class StereoReader {
  private readonly cache = new Map<number, Int16Array>();
  /** A decoder takes one block at a time, however many reads are under way. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly source: BlockSource) {}

  async read(position: number, frames: number): Promise<Int16Array> {
    const { blockStarts, length } = this.source;
    const samples = new Int16Array(frames * 2);
    const end = Math.min(position + frames, length);
    let at = Math.max(position, 0);
    for (let block = this.blockAt(at); at < end; block++) {
      const start = blockStarts[block];
      const until = Math.min(end, blockStarts[block + 1] ?? length);
      const stereo = await this.load(block);
      samples.set(stereo.subarray((at - start) * 2, (until - start) * 2), (at - position) * 2);
      at = until;
    }
    return samples;
  }

  private blockAt(position: number): number {
    const { blockStarts } = this.source;
    let low = 0;
    for (let high = blockStarts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (blockStarts[middle] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private load(block: number): Promise<Int16Array> {
    const loaded = this.queue.then(async () => {
      const stereo =
        this.cache.get(block) ?? mixToStereo(await this.source.decode(block), this.source.speakers);
      this.cache.delete(block);
      this.cache.set(block, stereo);
      if (this.cache.size > CACHED_BLOCKS) this.cache.delete([...this.cache.keys()][0]);
      return stereo;
    });
    this.queue = loaded.catch(() => undefined);
    return loaded;
  }
}
