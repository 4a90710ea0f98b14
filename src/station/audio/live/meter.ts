import { SAMPLE_RATE } from '../pcm';
import type { MeterReading } from '../settings';

const PEAK_FALL_SECONDS = 0.4;
const RMS_SECONDS = 0.15;
const CLIP_HOLD_SECONDS = 1;

/** Levels that move slowly enough to be read, however seldom they are asked for. */
export class Meter {
  private readonly peak: [number, number] = [0, 0];
  private readonly power = [0, 0];
  private secondsSinceClip = Infinity;

  push(samples: Int16Array): void {
    const frames = samples.length / 2;
    if (frames === 0) return;
    const seconds = frames / SAMPLE_RATE;
    this.secondsSinceClip += seconds;
    for (const side of [0, 1]) {
      let peak = 0;
      let sum = 0;
      for (let at = side; at < samples.length; at += 2) {
        peak = Math.max(peak, Math.abs(samples[at]));
        sum += samples[at] * samples[at];
      }
      if (peak >= 32_767) this.secondsSinceClip = 0;
      const fallen = this.peak[side] * Math.exp(-seconds / PEAK_FALL_SECONDS);
      this.peak[side] = Math.max(peak / 32_768, fallen);
      const power = sum / frames / 2 ** 30;
      this.power[side] = power + (this.power[side] - power) * Math.exp(-seconds / RMS_SECONDS);
    }
  }

  read(): MeterReading {
    return {
      peak: [...this.peak],
      rms: [Math.sqrt(this.power[0]), Math.sqrt(this.power[1])],
      clipped: this.secondsSinceClip < CLIP_HOLD_SECONDS,
    };
  }
}
