import { SAMPLE_RATE } from '../pcm';

/** Sound arrives a video frame at a time, and not always on time. */
const CUSHION_SAMPLES = (2 * SAMPLE_RATE * 80) / 1000;
const MAX_SAMPLES = 4 * CUSHION_SAMPLES;

/** Feeds the speakers evenly. After running dry it waits for a cushion, rather than crackle. */
export class PlaybackQueue {
  private queued = new Int16Array();
  private flowing = false;

  push(samples: Int16Array): void {
    const joined = new Int16Array(this.queued.length + samples.length);
    joined.set(this.queued);
    joined.set(samples, this.queued.length);
    this.queued = joined.length > MAX_SAMPLES ? joined.subarray(-CUSHION_SAMPLES) : joined;
  }

  pull(frames: number): Int16Array {
    const samples = new Int16Array(frames * 2);
    if (this.queued.length >= CUSHION_SAMPLES) this.flowing = true;
    if (!this.flowing) return samples;
    samples.set(this.queued.subarray(0, samples.length));
    this.flowing = this.queued.length >= samples.length;
    this.queued = this.queued.subarray(samples.length);
    return samples;
  }
}
