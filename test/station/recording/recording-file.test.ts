import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { synthesizeBeat } from '../../../src/station/audio/built-in-beat';
import type { Entry } from '../../../src/station/recording/entries';
import { encodeEntry, fileHeader, withChecksum } from '../../../src/station/recording/format';
import { RecordingError, RecordingReader } from '../../../src/station/recording/recording-reader';
import { RecordingWriter } from '../../../src/station/recording/recording-writer';
import { Replay } from '../../../src/station/recording/replay';
import { renderToFiles } from '../../../src/station/render/render-to-files';
import { withOneLeafChanged } from '../../support/mutations';
import { scratchFolder } from '../../support/scratch-folder';

const folder = scratchFolder();
const path = join(folder, 'night.mistrec');
const output = { width: 64, height: 48, fps: 30, textureSize: 256, meshSize: 16 } as const;
const START: Entry = { kind: 'start', mistdeck: '0.1.0', output };
const SOUND: Entry = { kind: 'sound', samples: synthesizeBeat(0, 1600) };
const EVENTS = [
  { type: 'settings', settings: output },
  { type: 'load', slot: 'a', source: { text: 'wave_mode=6', dialect: 'fnp' }, images: [null] },
  { type: 'play', slots: ['a'], blendSeconds: 0 },
  { type: 'override', name: 'rot', value: -0 },
  { type: 'master', fade: 1, blackout: false },
  { type: 'midi', bytes: Buffer.of(0xb0, 1, 2) },
  { type: 'dmx', channels: Buffer.of(1, 2) },
  { type: 'camera', picture: { width: 1, height: 1, rgba: Buffer.of(1, 2, 3, 4) } },
  { type: 'text', text: 'a', seconds: 1 },
];
const step = (number: number, events: { type: string }[] = []): Entry => ({
  kind: 'step',
  step: number,
  events,
  heard: { back: 0, length: 1600 },
  hashes: [],
});
const ENTRIES = [START, SOUND, step(0, EVENTS), SOUND, step(1), SOUND, step(2)];
const fileOf = (entries: Entry[]) => Buffer.concat([fileHeader(), ...entries.map(encodeEntry)]);
const WHOLE = fileOf([...ENTRIES, { kind: 'end' }]);

async function readAll(bytes: Uint8Array | string) {
  writeFileSync(path, bytes);
  const { reader, start } = await RecordingReader.open(path);
  const entries: Entry[] = [start];
  for (let entry; (entry = await reader.next());) entries.push(entry);
  await reader.close();
  return { entries, problem: reader.problem };
}

test('what is written is read back, and no file is ever replaced', async () => {
  const own = join(folder, 'new', 'a.mistrec');
  const writer = await RecordingWriter.create(own, () => {});
  for (const entry of [...ENTRIES, { kind: 'end' } as const]) writer.append(entry);
  await writer.close();
  expect(await readAll(readFileSync(own))).toEqual({ entries: ENTRIES, problem: null });
  await expect(RecordingWriter.create(own, () => {})).rejects.toThrow(/a\.mistrec: cannot write/);
});

test('a recording stored by version 1 of the format opens whole', async () => {
  const { entries, problem } = await readAll(readFileSync(join(__dirname, 'version-1.mistrec')));
  const sound = { kind: 'sound', samples: Int16Array.of(1, -2, 300, -32768) };
  expect(entries).toEqual([START, sound, step(0, EVENTS)]);
  expect(problem).toBeNull();
});

test('a file cut anywhere, or ending in zeros, gives every entry before the cut', async () => {
  const ends = ENTRIES.map((_, index) => fileOf(ENTRIES.slice(0, index + 1)).length);
  const cut = fc.integer({ min: ends[0], max: ends[ends.length - 1] });
  await fc.assert(
    fc.asyncProperty(cut, fc.constantFrom(0, 4096), async (length, zeros) => {
      const whole = ends.filter((end) => end <= length).length;
      const read = await readAll(Buffer.concat([WHOLE.subarray(0, length), Buffer.alloc(zeros)]));
      expect(read.problem).toMatch(/cut short|damaged/);
      expect(read.entries.slice(0, whole).map(encodeEntry)).toEqual(
        ENTRIES.slice(0, whole).map(encodeEntry),
      );
      if (zeros === 0) expect(read.entries).toHaveLength(whole);
    }),
    { numRuns: 20 },
  );
});

test('a crashed recording renders as far as it goes, and says so', async () => {
  writeFileSync(path, WHOLE.subarray(0, -60));
  const warnings: string[] = [];
  await renderToFiles(
    { source: path, out: join(folder, 'a.png') },
    { warn: (text) => warnings.push(text) },
  );
  expect(warnings).toEqual([
    expect.stringMatching(/night\.mistrec: .*cut short.* plays for 0\.1 s/),
    expect.stringMatching(/frames differ from the performance's/),
  ]);
});

test.each([
  ['', 'the file is empty'],
  ['RIFF....WAVE', 'not a Mistdeck recording'],
  ['MISTREC\n\x02\0\0\0', 'written by a newer Mistdeck (version 2'],
  [fileOf([SOUND]), 'the recording is damaged: its first entry is missing'],
])('bad file %# is refused with its cause', async (content, cause) => {
  await expect(readAll(content)).rejects.toThrow(`night.mistrec: ${cause}`);
});

test('changed bytes are noticed, whether or not their checksum is right', async () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), {
    minLength: 1,
    maxLength: 4,
  });
  const damage = (bytes: Uint8Array, list: [number, number][]) => {
    const copy = Buffer.from(bytes);
    for (const [at, bits] of list) copy[at % copy.length] ^= bits;
    return copy;
  };
  await fc.assert(
    fc.asyncProperty(changes, async (list) => {
      const read = await readAll(damage(WHOLE, list)).catch((error) => error);
      if (!(read instanceof RecordingError) && !read.problem) expect(read.entries).toEqual(ENTRIES);
      const body = damage(encodeEntry(step(0, EVENTS)).subarray(8), list);
      const { entries, problem } = await readAll(
        Buffer.concat([fileOf([START]), withChecksum(body)]),
      );
      expect(problem).toMatch(entries.length === 2 ? /cut short/ : /damaged at byte/);
    }),
    { numRuns: 60 },
  );
});

test('a step with any one value changed plays, or ends the replay as damage', async () => {
  const opening = fileOf(ENTRIES.slice(0, 4));
  writeFileSync(path, Buffer.concat([opening, Buffer.alloc(1 << 16)]));
  const { reader } = await RecordingReader.open(path);
  const replay = new Replay(reader, () => {});
  await replay.next();
  const goBack = replay.mark();
  await fc.assert(
    fc.asyncProperty(withOneLeafChanged(step(1, EVENTS)), async (changed) => {
      const rest = [changed as Entry, SOUND, { kind: 'end' } as const].map(encodeEntry);
      writeFileSync(path, Buffer.concat([opening, ...rest]));
      goBack();
      reader.problem = null;
      expect(await replay.next()).not.toBeNull();
      if (!(await replay.next())) expect(reader.problem).toMatch(/damaged at byte/);
    }),
    { numRuns: 60, interruptAfterTimeLimit: 20_000 },
  );
  await reader.close();
});
