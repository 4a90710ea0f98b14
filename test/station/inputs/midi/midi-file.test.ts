import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parseMidiFile, readMidiFile } from '../../../../src/station/inputs/midi/midi-file';
import { MidiFileError } from '../../../../src/station/inputs/midi/midi-track';
import { midiFile } from '../../../support/midi-file';
import { scratchFolder } from '../../../support/scratch-folder';

const listed = (file: Buffer, clock = false) =>
  parseMidiFile(file, { clock }).map(({ seconds, bytes }) => [seconds, ...bytes]);

const ONE_SECOND_A_BEAT = [0xff, 0x51, 3, 0x0f, 0x42, 0x40];
const song = midiFile([
  [96, ...ONE_SECOND_A_BEAT],
  [0, 0x90, 60, 100, 96, 60, 0, 0, 0xf0, 2, 1, 0xf7, 0, 0xff, 1, 1, 65, 0x81, 0x40, 62, 9],
  [48, 0xc3, 5, 96, 0xb0, 7, 64],
]);

test('merges tracks under the tempo map, with running status and without what is not music', () => {
  expect(listed(song)).toEqual([
    [0, 0x90, 60, 100],
    [0.25, 0xc3, 5],
    [0.5, 0x90, 60, 0],
    [1, 0xb0, 7, 64],
    [2.5, 0x90, 62, 9],
  ]);
});

test('gives 24 clocks a beat when asked', () => {
  const clocks = listed(song, true).filter(([, status]) => status === 0xf8);
  expect([24, 48, 72].map((count) => clocks[count][0])).toEqual([0.5, 1.5, 2.5]);
});

test('reads SMPTE time, tracks that follow each other, and the RIFF wrapping', () => {
  const note = [100, 0x90, 60, 1];
  const times = (file: Buffer) => listed(file).map(([seconds]) => seconds);
  expect(times(midiFile([[0, ...ONE_SECOND_A_BEAT, ...note]], { division: 0xe728 }))).toEqual([
    0.1,
  ]);
  expect(times(midiFile([note, note], { format: 2, division: 100 }))).toEqual([0.5, 1]);
  expect(listed(Buffer.concat([Buffer.from('RIFF....RMIDdata....'), song]))).toEqual(listed(song));
});

test.each([
  [Buffer.alloc(0), /is empty/],
  [Buffer.from('RIFF....WAVEfmt '), /not a Standard MIDI File/],
  [song.subarray(0, -3), /truncated: it ends before track 3 of 3/],
  [midiFile([[0, 60, 100]]), /damaged at byte 34: data comes before any status/],
  [midiFile([[0, 0xff, 1, 0xff, 0xff, 0x7f]]), /runs past the end of its track/],
  [midiFile([[]], { division: 0 }), /resolution of 0/],
  [Buffer.alloc(9 << 20), /may hold 8 MiB/],
])('names the file and the cause: case %#', async (bytes, cause) => {
  const path = join(scratchFolder(), 'song.mid');
  writeFileSync(path, bytes);
  await expect(readMidiFile(path)).rejects.toThrow(new RegExp(`song\\.mid: .*${cause.source}`));
});

test('a mutated file gives ordered messages or an error of ours', () => {
  const edits = fc.array(fc.tuple(fc.nat(song.length - 1), fc.nat(255)), { maxLength: 6 });
  fc.assert(
    fc.property(edits, fc.nat(song.length * 3), (changes, length) => {
      const file = Buffer.from(song);
      for (const [at, byte] of changes) file[at] = byte;
      let times: number[];
      try {
        times = parseMidiFile(file.subarray(0, length)).map(({ seconds }) => seconds);
      } catch (error) {
        return error instanceof MidiFileError;
      }
      return times.every((time, at) => Number.isFinite(time) && time >= (times[at - 1] ?? 0));
    }),
    { numRuns: 3000 },
  );
});
