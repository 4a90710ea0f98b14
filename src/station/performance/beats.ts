import { BeatDetector } from '../audio/beat-detector';
import { TapTempo } from '../audio/tap-tempo';
import { MidiClock } from '../inputs/midi/midi-clock';
import type { MidiMessage } from '../inputs/midi/midi-message';
import type { Show } from '../show/show';

type BeatSource = Show['advance']['beatSource'];

export type Detector = Pick<BeatDetector, 'push' | 'bpm'>;

/** The three sources of beats, all kept running so that changing over loses nothing. */
export class Beats {
  private readonly tapper = new TapTempo();
  private readonly clock = new MidiClock();
  private clockBeats = 0;

  constructor(private readonly detector: Detector = new BeatDetector()) {}

  tap(seconds: number): void {
    this.tapper.tap(seconds);
  }

  receive(message: MidiMessage, seconds: number): void {
    if (this.clock.receive(message, seconds)) this.clockBeats++;
  }

  /** How many beats a source gave during this block of audio. */
  count(source: BeatSource, samples: Int16Array, from: number, to: number): number {
    const counts = {
      detected: this.detector.push(samples).length,
      tap: this.tapper.beatsBetween(from, to),
      midi: this.clockBeats,
    };
    this.clockBeats = 0;
    return counts[source];
  }

  bpm(source: BeatSource): number | null {
    return { detected: this.detector, tap: this.tapper, midi: this.clock }[source].bpm;
  }
}
