import { SAMPLE_RATE } from '../pcm';
import { Resampler } from '../resampler';

/** Turns what a capture device delivers, mono or stereo at its own rate, into 48 kHz stereo. */
export class StreamConverter {
  private readonly resampler: Resampler | null;
  private pending: Int16Array;
  private position = 0;

  constructor(
    rate: number,
    private readonly channels: number,
  ) {
    this.resampler = rate === SAMPLE_RATE ? null : new Resampler(rate);
    this.pending = new Int16Array(-2 * (this.resampler?.inputFor(0, 0).position ?? 0) || 0);
  }

  convert(samples: Int16Array): Int16Array {
    const stereo =
      this.channels === 2
        ? samples
        : new Int16Array(samples.length * 2).map((_, at) => samples[at >> 1]);
    const { resampler, position } = this;
    if (!resampler) return stereo;

    const input = new Int16Array(this.pending.length + stereo.length);
    input.set(this.pending);
    input.set(stereo, this.pending.length);
    let frames = 0;
    while (resampler.inputFor(position, frames + 1).frames * 2 <= input.length) frames++;
    this.position += frames;
    const used =
      resampler.inputFor(this.position, 0).position - resampler.inputFor(position, 0).position;
    this.pending = input.subarray(used * 2);
    return resampler.convert(input, position, frames);
  }
}
