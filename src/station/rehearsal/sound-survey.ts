import { BeatDetector } from '../audio/beat-detector';
import { SAMPLE_RATE } from '../audio/pcm';
import type { Waveform } from '../protocol/rehearsal';

/** A frame is a whole number of these at every frame rate. */
const SLICE_SAMPLES = 400;

/** Listens through a track once, for its waveform and its beats. */
export class SoundSurvey {
  length = 0;
  /** The beats that the detector gave during each block, by the block's number. */
  readonly beatsByBlock = new Map<number, number[]>();
  private readonly detector = new BeatDetector();
  private readonly peaks: number[] = [];
  private readonly means: number[] = [];
  private blocks = 0;

  push(block: Int16Array): void {
    const beats = this.detector.push(block);
    if (beats.length > 0) this.beatsByBlock.set(this.blocks, beats);
    this.blocks++;
    this.length += block.length / 2;
    for (let start = 0; start < block.length; start += 2 * SLICE_SAMPLES) {
      const slice = block.subarray(start, start + 2 * SLICE_SAMPLES);
      let [peak, energy] = [0, 0];
      for (let at = 0; at < slice.length; at++) {
        peak = Math.max(peak, Math.abs(slice[at]));
        energy += slice[at] * slice[at];
      }
      this.peaks.push(Math.min(255, peak >> 7));
      this.means.push(Math.min(255, Math.sqrt(energy / slice.length) >> 7));
    }
  }

  waveform(): Waveform {
    return {
      slicesPerSecond: SAMPLE_RATE / SLICE_SAMPLES,
      peaks: Uint8Array.from(this.peaks),
      means: Uint8Array.from(this.means),
      beats: [...this.beatsByBlock.values()].flat().map((position) => position / SAMPLE_RATE),
    };
  }
}
