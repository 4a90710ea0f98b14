/** Channels count from 1, as on instruments. */
export type MidiMessage =
  | { type: 'noteOn' | 'noteOff'; channel: number; note: number; velocity: number }
  | { type: 'notePressure'; channel: number; note: number; value: number }
  | { type: 'controller'; channel: number; controller: number; value: number }
  | { type: 'program'; channel: number; program: number }
  | { type: 'pressure'; channel: number; value: number }
  /** 0 to 16,383, at rest at 8,192. */
  | { type: 'bend'; channel: number; value: number }
  /** In sixteenth notes. */
  | { type: 'songPosition'; position: number }
  | { type: 'clock' | 'start' | 'continue' | 'stop' };

const REAL_TIME = { clock: 0xf8, start: 0xfa, continue: 0xfb, stop: 0xfc } as const;
const SONG_POSITION = 0xf2;
const NOTE_NAMES = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];

/** Null for messages that the station has no use for. */
export function decodeMidi(status: number, first = 0, second = 0): MidiMessage | null {
  const channel = (status & 15) + 1;
  switch (status >> 4) {
    case 0x8:
      return { type: 'noteOff', channel, note: first, velocity: second };
    case 0x9:
      return { type: second > 0 ? 'noteOn' : 'noteOff', channel, note: first, velocity: second };
    case 0xa:
      return { type: 'notePressure', channel, note: first, value: second };
    case 0xb:
      return { type: 'controller', channel, controller: first, value: second };
    case 0xc:
      return { type: 'program', channel, program: first };
    case 0xd:
      return { type: 'pressure', channel, value: first };
    case 0xe:
      return { type: 'bend', channel, value: first | (second << 7) };
  }
  if (status === SONG_POSITION) return { type: 'songPosition', position: first | (second << 7) };
  const types = Object.keys(REAL_TIME) as (keyof typeof REAL_TIME)[];
  const type = types.find((name) => REAL_TIME[name] === status);
  return type ? { type } : null;
}

export function encodeMidi(message: MidiMessage): Uint8Array {
  const channel = 'channel' in message ? (message.channel - 1) & 15 : 0;
  const bytes = (status: number, ...data: number[]): Uint8Array =>
    Uint8Array.of(status | channel, ...data.map((byte) => byte & 0x7f));
  switch (message.type) {
    case 'noteOff':
      return bytes(0x80, message.note, message.velocity);
    case 'noteOn':
      return bytes(0x90, message.note, message.velocity);
    case 'notePressure':
      return bytes(0xa0, message.note, message.value);
    case 'controller':
      return bytes(0xb0, message.controller, message.value);
    case 'program':
      return bytes(0xc0, message.program);
    case 'pressure':
      return bytes(0xd0, message.value);
    case 'bend':
      return bytes(0xe0, message.value, message.value >> 7);
    case 'songPosition':
      return bytes(SONG_POSITION, message.position, message.position >> 7);
    default:
      return bytes(REAL_TIME[message.type]);
  }
}

/** Note 0 is C-2, as in Flickernoise. */
export function noteName(note: number): string {
  return `${NOTE_NAMES[note % 12]}${Math.floor(note / 12) - 2}`;
}

export function describeMidi(message: MidiMessage): string {
  const on = 'channel' in message ? `Channel ${message.channel}: ` : '';
  switch (message.type) {
    case 'noteOn':
      return `${on}note ${noteName(message.note)}, velocity ${message.velocity}`;
    case 'noteOff':
      return `${on}note ${noteName(message.note)} released`;
    case 'controller':
      return `${on}controller ${message.controller} = ${message.value}`;
    case 'program':
      return `${on}program ${message.program}`;
    case 'bend':
      return `${on}pitch bend ${message.value - 8192}`;
    case 'pressure':
    case 'notePressure':
      return `${on}pressure ${message.value}`;
    case 'songPosition':
      return `Song position ${message.position}`;
    default:
      return message.type === 'clock' ? 'Clock' : `Clock: ${message.type}`;
  }
}
