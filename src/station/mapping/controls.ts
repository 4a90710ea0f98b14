import { noteName } from '../inputs/midi/midi-message';
import type { Control } from './bindings';

const ARROWS: Record<string, string> = {
  ArrowLeft: '←',
  ArrowUp: '↑',
  ArrowRight: '→',
  ArrowDown: '↓',
};

function keyName(code: string): string {
  return Object.hasOwn(ARROWS, code) ? ARROWS[code] : code.replace(/^(Key|Digit)(?=.$)/, '');
}

/** The control's name for the user. No two controls share one. */
export function describeControl(control: Control): string {
  const on = 'channel' in control && control.channel !== null ? `, channel ${control.channel}` : '';
  switch (control.kind) {
    case 'key':
      return `Key ${keyName(control.code)}`;
    case 'note':
      return `Note ${noteName(control.note)}${on}`;
    case 'controller':
      return `Controller ${control.controller}${on}`;
    case 'program':
      return `Program ${control.program}${on}`;
    case 'bend':
      return `Pitch bend${on}`;
    case 'dmx':
      return `DMX channel ${control.channel}`;
    case 'osc':
      return `OSC ${control.address} ${control.argument ?? ''}`.trimEnd();
    case 'ir':
      return `Remote code ${control.code}`;
    case 'button':
      return `Board button ${control.button + 1}`;
  }
}

/** The names under which bindings answer to a control: its own, and the same on any MIDI channel. */
export function namesOf(control: Control): string[] {
  const own = describeControl(control);
  if (control.kind === 'dmx' || !('channel' in control) || control.channel === null) return [own];
  return [own, describeControl({ ...control, channel: null })];
}

/** It reports both its press and its release, so it can hold a patch. */
export function canBeHeld({ kind }: Control): boolean {
  return kind === 'key' || kind === 'note';
}

/** It reports presses only. */
export function isTrigger(control: Control): boolean {
  if (control.kind === 'osc') return control.argument !== undefined;
  return control.kind === 'program' || control.kind === 'ir';
}

export function isDown(control: Control, value: number): boolean {
  return value > (control.kind === 'note' ? 0 : 0.5);
}

/** Whether a value that leaves the control down counts as another press. */
export function pressesAgain({ kind }: Control, before: number, value: number): boolean {
  // A keyboard repeats by itself. Some buttons send full on at each press and never off.
  if (kind === 'key' || kind === 'button') return false;
  return kind === 'note' || (before === 1 && value === 1);
}
