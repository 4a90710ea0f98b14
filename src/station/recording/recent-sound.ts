import { RECENT_SAMPLES, type StepEntry } from './entries';

type Heard = StepEntry['heard'];

/** A board that lags by more frames than this has its sound stored a second time. */
const FRAMES_SEARCHED = 4;

/** The end of a recording's sound so far, which lets a step say what it heard without a copy. */
export class RecentSound {
  private readonly samples = new Int16Array(2 * RECENT_SAMPLES);
  private frameLength = 0;

  push(sound: Int16Array): void {
    this.samples.copyWithin(0, sound.length);
    this.samples.set(sound, this.samples.length - sound.length);
    this.frameLength = sound.length / 2;
  }

  copy(): RecentSound {
    const copy = new RecentSound();
    copy.samples.set(this.samples);
    return copy;
  }

  describe(sound: Int16Array): Heard {
    for (let frames = 0; frames < FRAMES_SEARCHED; frames++) {
      const heard = { back: frames * this.frameLength, length: sound.length / 2 };
      const found = this.recall(heard);
      if (found.length === sound.length && found.every((sample, at) => sample === sound[at]))
        return heard;
    }
    return sound;
  }

  /** Valid until the next `push`. */
  recall(heard: Heard): Int16Array {
    if (!('back' in heard)) return heard;
    const end = Math.max(0, RECENT_SAMPLES - heard.back);
    return this.samples.subarray(2 * Math.max(0, end - heard.length), 2 * end);
  }
}
