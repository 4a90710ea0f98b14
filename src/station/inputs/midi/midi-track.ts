// One track of a Standard MIDI File.
import { dataLength } from './midi-parser';

const [SYSTEM_EXCLUSIVE, ESCAPE, META] = [0xf0, 0xf7, 0xff];
const [END_OF_TRACK, SET_TEMPO] = [0x2f, 0x51];
const LONGEST_NUMBER = 4;

export class MidiFileError extends Error {}

/** A message, a change of tempo, or with neither the end of the track. */
export interface TrackEvent {
  readonly tick: number;
  readonly bytes?: Uint8Array;
  readonly microsecondsABeat?: number;
}

export function readTrack(file: Buffer, start: number, end: number, first: number): TrackEvent[] {
  let at = start;
  const damaged = (cause: string): MidiFileError =>
    new MidiFileError(`the MIDI file is damaged at byte ${at}: ${cause}`);
  const skip = (count: number): number => {
    if (at + count > end) throw damaged('an event runs past the end of its track');
    return (at += count) - count;
  };
  const number = (): number => {
    for (let value = 0, count = 0; count < LONGEST_NUMBER; count++) {
      const byte = file[skip(1)];
      value = (value << 7) | (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw damaged(`a number is longer than ${LONGEST_NUMBER} bytes`);
  };

  const events: TrackEvent[] = [];
  let tick = first;
  // Running status is kept across other events, since many sequencers write it so.
  let running: number | null = null;
  while (at < end) {
    tick += number();
    const status: number | null = file[at] < 0x80 ? running : file[skip(1)];
    if (status === null) throw damaged('data comes before any status byte');
    if (status === META) {
      const kind = file[skip(1)];
      if (kind === END_OF_TRACK) break;
      const length = number();
      const from = skip(length);
      if (kind === SET_TEMPO && length === 3)
        events.push({ tick, microsecondsABeat: file.readUIntBE(from, 3) });
    } else if (status === SYSTEM_EXCLUSIVE || status === ESCAPE) {
      skip(number());
    } else {
      const data = file.subarray(skip(dataLength(status)), at);
      if (status > SYSTEM_EXCLUSIVE) continue;
      if (data.some((byte) => byte >= 0x80)) throw damaged('a message is cut short by another');
      events.push({ tick, bytes: Uint8Array.of((running = status), ...data) });
    }
  }
  events.push({ tick });
  return events;
}
