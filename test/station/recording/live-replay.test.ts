// A real station performs against the wall clock, and its recording is played again.
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Frame } from '../../../src/station/player';
import { frameHash } from '../../../src/station/recording/entries';
import { recordingReel } from '../../../src/station/recording/recording-reel';
import { openRecording } from '../../../src/station/rehearsal/recording-subject';
import { scratchFolder } from '../../support/scratch-folder';
import { until } from '../../support/until';
import { runStation } from '../live/running-station';

const WAVE = `midi "desk" { k = pot(1, 7); }
level = range(k);
wave_mode=6 wave_scale=4 decay=0.95
per_frame: rot=level/5; zoom=1+bass/20; wave_r=idmx1; wave_g=osc1;`;
const MILK = `[preset00]\nfDecay=0.9\nnWaveMode=2\nper_frame_1=wave_x=0.3+rand(40)/100;
solidfile1=sail.obj\nsolid1_shape=4\nsolid1_a=1`;

test('a performance replays to the same frames, and a seek equals the straight run', async () => {
  const folder = scratchFolder();
  const [wave, milk] = [join(folder, 'wave.fnp'), join(folder, 'random.milk')];
  writeFileSync(wave, WAVE);
  writeFileSync(milk, MILK);
  writeFileSync(join(folder, 'sail.obj'), 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3');
  const { station, ask, topics, watch, notices } = await runStation([wave, milk]);
  const { stage } = station;
  watch('recording', 'recordings');
  await until(() => stage.lastFrame?.report.slot === wave, 60);

  const live: Frame[] = [];
  let boards = 0;
  stage.on('freshBoard', () => boards++);
  stage.on('frame', (frame) => boards > 0 && live.push(frame));
  async function perform(move: () => unknown) {
    await move();
    const count = live.length + 6;
    await until(() => live.length >= count, 60);
  }
  await perform(() => ask('perform.action', { action: 'record' }));
  await perform(() => stage.input({ type: 'midi', bytes: Uint8Array.of(0xb0, 7, 100) }));
  await perform(() => stage.input({ type: 'dmx', channels: new Uint8Array(512).fill(200) }));
  await perform(() => stage.input({ type: 'osc', index: 1, value: 0.7 }));
  await perform(() => ask('perform.variable', { name: 'dx', value: -0.02 }));
  await perform(() => station.patches.applyEdit(wave, WAVE.replace('mode=6', 'mode=4')));
  await perform(() => ask('perform.key', { code: 'ArrowRight', down: true }));
  await until(() => stage.lastFrame?.report.slot === milk, 60);
  await perform(() => ask('perform.drill', { failure: 'emulator' }));
  await perform(() => ask('perform.level', { level: 'master', value: 0.5 }));
  const performed = live.length;
  await ask('perform.action', { action: 'record' });
  await until(() => topics.recordings?.length === 1);
  const [{ path, bytes }] = topics.recordings!;
  expect(statSync(path).size).toBe(bytes);
  expect(boards).toBe(2);

  // The recording needs nothing else.
  rmSync(folder, { recursive: true });
  const out = join(scratchFolder(), 'frames');
  await ask('export.start', { recording: path, out, seconds: 600 });
  await until(() => /Exported|failed/.test(notices()), 100);
  expect(notices()).toContain(`Exported ${out}`);
  await station.close();

  const warnings: string[] = [];
  const reel = await recordingReel({ source: path, out }, (message) => warnings.push(message));
  const [replayed, moments] = [[] as string[], [] as (string | undefined)[]];
  for await (const { frames } of reel.moments()) {
    replayed.push(...frames.map(frameHash));
    moments.push(replayed.at(-1));
  }
  await reel.close();
  expect(warnings).toEqual([]);
  expect(replayed.length).toBeGreaterThanOrEqual(performed);
  expect(replayed).toEqual(live.slice(0, replayed.length).map(frameHash));
  expect(new Set(replayed).size).toBeGreaterThan(40);
  expect(readdirSync(out)).toHaveLength(replayed.length);
  for (const kept of ['ArrowRight', 'mode=4']) expect(readFileSync(path).includes(kept)).toBe(true);

  const subject = await openRecording(path, async () => {});
  subject.seeker.spacing = 1600 * Math.ceil(moments.length / 5);
  for (const share of [1, 0.4, 0.9, 0.5, 0.1]) {
    const index = Math.floor(share * (moments.length - 1));
    const { frame } = await subject.seeker.seek(1600 * index);
    expect(frame ? frameHash(frame) : undefined).toBe(moments[index]);
  }
  await subject.close();
}, 300_000);
