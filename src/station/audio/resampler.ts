import { SAMPLE_RATE, toInt16 } from './pcm';
import { sineOfTurns } from './portable-math';

/** Zero crossings of the windowed sinc on each side of its centre. */
const LOBES = 24;
/** The cutoff, as a share of the lower rate's Nyquist frequency. */
const BANDWIDTH = 0.91;
/** Every common rate needs fewer phases than this. Odd ones take the nearest phase before. */
const MAX_PHASES = 2048;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

function blackmanSinc(x: number): number {
  if (x === 0) return 1;
  if (Math.abs(x) >= LOBES) return 0;
  const turns = x / LOBES / 2;
  const window = 0.42 + 0.5 * sineOfTurns(turns + 0.25) + 0.08 * sineOfTurns(2 * turns + 0.25);
  return (window * sineOfTurns(x / 2)) / (Math.PI * x);
}

/**
 * Converts stereo to 48 kHz. It keeps no state: each output sample's place in the input is worked
 * out in whole numbers from its own position, so nothing drifts and any stretch can come first.
 */
export class Resampler {
  /** `inputStep` input frames last as long as `outputStep` output frames. */
  private readonly inputStep: number;
  private readonly outputStep: number;
  private readonly reach: number;
  private readonly kernels: Float64Array[];

  constructor(rate: number) {
    const divisor = greatestCommonDivisor(rate, SAMPLE_RATE);
    this.inputStep = rate / divisor;
    this.outputStep = SAMPLE_RATE / divisor;
    const cutoff = BANDWIDTH * Math.min(1, SAMPLE_RATE / rate);
    this.reach = Math.ceil(LOBES / cutoff);
    const phases = Math.min(this.outputStep, MAX_PHASES);
    this.kernels = Array.from({ length: phases }, (_, phase) => {
      const taps = Float64Array.from({ length: 2 * this.reach }, (_, tap) =>
        blackmanSinc((tap + 1 - this.reach - phase / phases) * cutoff),
      );
      const gain = taps.reduce((sum, tap) => sum + tap);
      return taps.map((tap) => tap / gain / 32768);
    });
  }

  outputLength(inputLength: number): number {
    return Math.ceil((inputLength * this.outputStep) / this.inputStep);
  }

  /** The stretch of input that `convert` needs for a stretch of output. */
  inputFor(position: number, frames: number): { position: number; frames: number } {
    const first = this.inputBefore(position) + 1 - this.reach;
    return {
      position: first,
      frames: this.inputBefore(position + frames) + this.reach + 1 - first,
    };
  }

  convert(input: Int16Array, position: number, frames: number): Int16Array {
    const output = new Int16Array(frames * 2);
    const origin = this.inputBefore(position);
    for (let frame = 0; frame < frames; frame++) {
      const before = this.inputBefore(position + frame);
      const remainder = (position + frame) * this.inputStep - before * this.outputStep;
      const taps = this.kernels[Math.floor((remainder * this.kernels.length) / this.outputStep)];
      let left = 0;
      let right = 0;
      for (let tap = 0, at = (before - origin) * 2; tap < taps.length; tap++, at += 2) {
        left += input[at] * taps[tap];
        right += input[at + 1] * taps[tap];
      }
      output[2 * frame] = toInt16(left);
      output[2 * frame + 1] = toInt16(right);
    }
    return output;
  }

  private inputBefore(position: number): number {
    return Math.floor((position * this.inputStep) / this.outputStep);
  }
}
