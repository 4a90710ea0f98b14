// Standard MIDI Files, as the bytes that a sequencer playing them would send.
import { readFile, stat } from 'node:fs/promises';
import { fileErrorCause } from '../../error-message';
import { MidiFileError, readTrack, type TrackEvent } from './midi-track';

const MAX_BYTES = 8 << 20;
const MAX_CLOCKS = 1 << 20;
const CHUNK_HEADER = 8;
const DEFAULT_MICROSECONDS_A_BEAT = 500_000;
const CLOCKS_A_BEAT = 24;
const CLOCK = Uint8Array.of(0xf8);
const SEQUENTIAL_TRACKS = 2;

export interface TimedMidi {
  readonly seconds: number;
  readonly bytes: Uint8Array;
}

export interface MidiFileOptions {
  /** Also send the MIDI clock of the file's tempo. */
  readonly clock?: boolean;
}

interface Chunk {
  name: string;
  start: number;
  end: number;
}

function chunkAt(file: Buffer, at: number, what: string): Chunk {
  const start = at + CHUNK_HEADER;
  const end = start > file.length ? Infinity : start + file.readUInt32BE(at + 4);
  if (end > file.length)
    throw new MidiFileError(`the MIDI file is truncated: it ends before ${what} does`);
  return { name: file.toString('latin1', at, at + 4), start, end };
}

function findHeader(file: Buffer): Chunk {
  const isWrapped = /^RIFF....RMID/s.test(file.toString('latin1', 0, 12));
  const at = isWrapped ? file.indexOf('MThd') : 0;
  if (file.length === 0) throw new MidiFileError('the file is empty');
  if (at < 0 || file.toString('latin1', at, at + 4) !== 'MThd')
    throw new MidiFileError('not a Standard MIDI File: it does not begin with "MThd"');
  const header = chunkAt(file, at, 'its header');
  if (header.end - header.start < 6) throw new MidiFileError('its header is too short');
  return header;
}

function readTracks(file: Buffer, header: Chunk): TrackEvent[] {
  const format = file.readUInt16BE(header.start);
  const count = file.readUInt16BE(header.start + 2);
  if (format > SEQUENTIAL_TRACKS) throw new MidiFileError(`there is no MIDI format ${format}`);
  const tracks: TrackEvent[][] = [];
  for (let at = header.end; tracks.length < count;) {
    const { name, start, end } = chunkAt(file, at, `track ${tracks.length + 1} of ${count}`);
    const firstTick = format === SEQUENTIAL_TRACKS ? (tracks.at(-1)?.at(-1)?.tick ?? 0) : 0;
    if (name === 'MTrk') tracks.push(readTrack(file, start, end, firstTick));
    at = end;
  }
  return tracks.flat().sort((a, b) => a.tick - b.tick);
}

/** For a file that counts in SMPTE frames, whose tempo events change nothing. */
function smpteTicksASecond(division: number): number {
  const rate = 256 - (division >> 8);
  return (rate === 29 ? 30_000 / 1001 : rate) * (division & 0xff);
}

function inSeconds(events: TrackEvent[], division: number, withClock: boolean): TimedMidi[] {
  const isSmpte = division >= 0x8000;
  if ((isSmpte ? division & 0xff : division) === 0)
    throw new MidiFileError('its header gives a resolution of 0 ticks');
  const timed: TimedMidi[] = [];
  // Times are counted from the last change of tempo, so that rounding does not add up.
  let since = { tick: 0, seconds: 0, microseconds: DEFAULT_MICROSECONDS_A_BEAT };
  const secondsAt = (tick: number): number =>
    isSmpte
      ? tick / smpteTicksASecond(division)
      : since.seconds + ((tick - since.tick) * since.microseconds) / (division * 1e6);
  let clocks = withClock && !isSmpte ? 0 : MAX_CLOCKS;
  const nextClock = (): number => (clocks * division) / CLOCKS_A_BEAT;
  for (const { tick, bytes, microsecondsABeat } of events) {
    for (; clocks < MAX_CLOCKS && nextClock() <= tick; clocks++)
      timed.push({ seconds: secondsAt(nextClock()), bytes: CLOCK });
    const seconds = secondsAt(tick);
    if (bytes) timed.push({ seconds, bytes });
    if (microsecondsABeat) since = { tick, seconds, microseconds: microsecondsABeat };
  }
  return timed;
}

/** The channel messages of every track, in order of time. Throws a `MidiFileError`. */
export function parseMidiFile(file: Buffer, { clock = false }: MidiFileOptions = {}): TimedMidi[] {
  const header = findHeader(file);
  return inSeconds(readTracks(file, header), file.readUInt16BE(header.start + 4), clock);
}

export async function readMidiFile(path: string, options?: MidiFileOptions): Promise<TimedMidi[]> {
  try {
    const info = await stat(path);
    if (!info.isFile()) throw new Error('not a file');
    if (info.size > MAX_BYTES) throw new Error(`a MIDI file may hold ${MAX_BYTES >> 20} MiB`);
    return parseMidiFile(await readFile(path), options);
  } catch (error) {
    throw new Error(`${path}: ${fileErrorCause(error)}`, { cause: error });
  }
}
