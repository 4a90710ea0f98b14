import { SAMPLE_RATE } from './pcm';
import { estimatePeriod, estimatePhase } from './tempo-estimate';

const HOP_FRAMES = SAMPLE_RATE / 100;
const REMEMBERED_HOPS = 600;
const HOPS_BEFORE_TEMPO = 250;
const HOPS_BETWEEN_ESTIMATES = 25;
/** A one-pole filter's step for about 130 Hz. */
const BASS_STEP = 0.017;
const BASS_WEIGHT = 3;
/** About 60 dB below full scale. */
const SILENT_LEVEL = 32;
const SILENT_HOPS_TO_STOP = 120;
const MIN_HOPS_BETWEEN_HITS = 25;

/**
 * Finds the tempo from how onsets repeat, then keeps time with it. Until there is a tempo, strong
 * hits count as beats. The beats depend on the samples alone, not on how they are cut into blocks.
 */
export class BeatDetector {
  private hop = 0;
  private framesInHop = 0;
  private filter = [0, 0];
  private energy = { bass: 0, rest: 0 };
  /** Each band's level, which falls slowly, so that only a new sound rises above it. */
  private envelope = { bass: 0, rest: 0 };
  private onsets: number[] = [];
  private silentHops = 0;
  private period: number | null = null;
  private nextBeat = 0;
  private lastBeat = -Infinity;

  get bpm(): number | null {
    return this.period && 6000 / this.period;
  }

  /** The positions of the beats found, in frames since the first push. */
  push(samples: Int16Array): number[] {
    const beats: number[] = [];
    const { filter, energy } = this;
    for (let at = 0; at < samples.length; at += 2) {
      const mono = (samples[at] + samples[at + 1]) / 2;
      // The offset keeps the filter out of the slow denormal range in silence.
      filter[0] += BASS_STEP * (mono + 1e-9 - filter[0]);
      filter[1] += BASS_STEP * (filter[0] - filter[1]);
      energy.bass += filter[1] * filter[1];
      energy.rest += (mono - filter[0]) * (mono - filter[0]);
      if (++this.framesInHop < HOP_FRAMES) continue;
      this.noteOnset();
      if (this.isBeat()) {
        this.lastBeat = this.hop;
        beats.push(this.hop * HOP_FRAMES);
      }
      this.hop++;
    }
    return beats;
  }

  private noteOnset(): void {
    let onset = 0;
    let loudest = 0;
    for (const band of ['bass', 'rest'] as const) {
      const level = Math.sqrt(this.energy[band] / HOP_FRAMES);
      const rise = Math.max(0, level - 1.1 * this.envelope[band] - SILENT_LEVEL);
      onset += band === 'bass' ? BASS_WEIGHT * rise : rise;
      loudest = Math.max(loudest, level);
      this.envelope[band] = Math.max(level, 0.95 * this.envelope[band]);
      this.energy[band] = 0;
    }
    this.framesInHop = 0;
    this.silentHops = loudest < SILENT_LEVEL ? this.silentHops + 1 : 0;
    if (this.onsets.push(onset) > REMEMBERED_HOPS) this.onsets.shift();
    if (this.silentHops < SILENT_HOPS_TO_STOP) return;
    this.onsets = [0];
    this.period = null;
  }

  private isBeat(): boolean {
    const { hop, onsets } = this;
    if (hop % HOPS_BETWEEN_ESTIMATES === 0 && onsets.length >= HOPS_BEFORE_TEMPO) {
      this.period = estimatePeriod(onsets, this.period);
      if (this.period) {
        const phase = estimatePhase(onsets, this.period);
        this.nextBeat = hop - phase + (phase > 3 ? this.period : 0);
      }
    }
    if (!this.period) {
      const strong = onsets[onsets.length - 1] > 0.5 * Math.max(...onsets);
      return strong && hop - this.lastBeat >= MIN_HOPS_BETWEEN_HITS;
    }
    if (hop + 0.5 < this.nextBeat) return false;
    this.nextBeat += this.period;
    return hop - this.lastBeat > 0.6 * this.period;
  }
}
