import type { MidiMessage } from '../inputs/midi/midi-message';
import type { InputEvent } from './bindings';

export function keyEvent(code: string, down: boolean): InputEvent {
  return { control: { kind: 'key', code }, value: Number(down) };
}

export function irEvent(code: number): InputEvent {
  return { control: { kind: 'ir', code }, value: 1 };
}

export function buttonEvent(button: number, down: boolean): InputEvent {
  return { control: { kind: 'button', button }, value: Number(down) };
}

/** Null for clock and pressure, which would otherwise be learned in place of the intended control. */
export function midiEvent(message: MidiMessage): InputEvent | null {
  if (!('channel' in message)) return null;
  const { channel } = message;
  switch (message.type) {
    case 'noteOn':
    case 'noteOff': {
      const value = message.type === 'noteOn' ? message.velocity / 127 : 0;
      return { control: { kind: 'note', channel, note: message.note }, value };
    }
    case 'controller': {
      const { controller, value } = message;
      return { control: { kind: 'controller', channel, controller }, value: value / 127 };
    }
    case 'program':
      return { control: { kind: 'program', channel, program: message.program }, value: 1 };
    case 'bend':
      // The wheel at rest is exactly a half.
      return {
        control: { kind: 'bend', channel },
        value: message.value === 16_383 ? 1 : message.value / 16_384,
      };
    default:
      return null;
  }
}

/** One event for each channel that differs between two frames. */
export function dmxEvents(before: Uint8Array, after: Uint8Array): InputEvent[] {
  const events: InputEvent[] = [];
  after.forEach((level, index) => {
    if (level !== (before[index] ?? 0))
      events.push({ control: { kind: 'dmx', channel: index + 1 }, value: level / 255 });
  });
  return events;
}
