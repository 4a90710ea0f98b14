import { SAMPLE_RATE } from '../pcm';

const KEPT_FRAMES = SAMPLE_RATE / 2;
/** Sound may wait this long for the next pull. More would make the picture late. */
const MAX_BACKLOG_FRAMES = SAMPLE_RATE / 50;
/** How long the newest sound may be repeated before a gap counts as silence. */
const MAX_REPEAT_FRAMES = SAMPLE_RATE / 10;

/**
 * Joins the sound card's clock to the board's. The picture needs fresh sound more than seamless
 * sound: a backlog is skipped, and a short gap is bridged with what was just heard, since silence
 * would make the picture flinch.
 */
export class CaptureBuffer {
  private readonly newest = new Int16Array(KEPT_FRAMES * 2);
  private unread = 0;
  private repeated = Infinity;

  push(samples: Int16Array): void {
    const kept = samples.subarray(-this.newest.length);
    this.newest.copyWithin(0, kept.length).set(kept, this.newest.length - kept.length);
    this.unread = Math.min(KEPT_FRAMES, this.unread + kept.length / 2);
    this.repeated = 0;
  }

  pull(frames: number): Int16Array {
    const samples = new Int16Array(frames * 2);
    if (this.unread < frames) this.repeated += frames - this.unread;
    const backlog = this.unread - frames;
    this.unread = backlog < 0 || backlog > MAX_BACKLOG_FRAMES ? 0 : backlog;
    if (this.repeated > MAX_REPEAT_FRAMES) {
      this.newest.fill(0);
      return samples;
    }
    const end = (KEPT_FRAMES - this.unread) * 2;
    const heard = this.newest.subarray(Math.max(0, end - samples.length), end);
    samples.set(heard, samples.length - heard.length);
    return samples;
  }
}
