import type { MidiMessage } from './midi-message';

const TICKS_PER_BEAT = 24;
const TICKS_PER_SIXTEENTH = 6;
/** Four beats, which evens out ticks that arrive bunched or stamped a frame at a time. */
const TICKS_MEASURED = 4 * TICKS_PER_BEAT;
const LONGEST_TICK_SECONDS = 0.5;

/** Follows a sequencer's clock. The caller supplies the time, so a replay gives the same beats. */
export class MidiClock {
  // A clock that was running before we were plugged in sends no Start.
  running = true;
  private tick = 0;
  private times: number[] = [];

  get bpm(): number | null {
    const ticks = this.times.length - 1;
    const seconds = this.times[ticks] - this.times[0];
    return ticks >= TICKS_PER_BEAT && seconds > 0 ? (60 * ticks) / TICKS_PER_BEAT / seconds : null;
  }

  /** Whether this message falls on a beat. */
  receive(message: MidiMessage, seconds: number): boolean {
    if (message.type === 'start') this.tick = 0;
    if (message.type === 'songPosition') this.tick = message.position * TICKS_PER_SIXTEENTH;
    if (message.type === 'start' || message.type === 'continue') this.running = true;
    if (message.type === 'stop') this.running = false;
    if (message.type !== 'clock') return false;

    if (seconds - (this.times.at(-1) ?? seconds) > LONGEST_TICK_SECONDS) this.times = [];
    if (this.times.push(seconds) > TICKS_MEASURED + 1) this.times.shift();
    return this.running && this.tick++ % TICKS_PER_BEAT === 0;
  }
}
