import type { PlayerEvent } from '../player';

/** A MIDI cable carries 3,125 bytes a second; beyond a few frames' worth, a flood is dropped. */
const MAX_MIDI_BYTES = 384;
const MAX_ONE_OFF_EVENTS = 160;

/**
 * Collects events between two steps. A setting is sent once however often it changed, and is
 * remembered, so that a board that had to be replaced can be brought back to the same state.
 */
export class BoardMirror {
  private readonly settings = new Map<string, PlayerEvent>();
  private readonly changed = new Map<string, PlayerEvent>();
  private oneOff: PlayerEvent[] = [];
  private midiBytes = 0;

  set(key: string, event: PlayerEvent): void {
    this.settings.set(key, event);
    this.changed.set(key, event);
  }

  /** Keeps an event for a later board without sending it now. */
  remember(key: string, event: PlayerEvent): void {
    this.settings.set(key, event);
  }

  /** Sends an event that undoes a setting, and forgets the setting. */
  unset(key: string, event: PlayerEvent): void {
    if (this.settings.delete(key)) this.changed.set(key, event);
  }

  send(event: PlayerEvent): void {
    if (event.type === 'midi') this.midiBytes += event.bytes.length;
    const flooded = event.type === 'midi' && this.midiBytes > MAX_MIDI_BYTES;
    if (!flooded && this.oneOff.length < MAX_ONE_OFF_EVENTS) this.oneOff.push(event);
  }

  resendAll(): void {
    this.settings.forEach((event, key) => this.changed.set(key, event));
  }

  take(): PlayerEvent[] {
    const events = [...this.changed.values(), ...this.oneOff];
    this.changed.clear();
    this.oneOff = [];
    this.midiBytes = 0;
    return events;
  }
}
