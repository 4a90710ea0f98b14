import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { synthesizeBeat } from '../../../src/station/audio/built-in-beat';
import type { Playback } from '../../../src/station/protocol/rehearsal';
import { frameHash } from '../../../src/station/recording/entries';
import { Rehearsal } from '../../../src/station/rehearsal/rehearsal';
import { ShowSubject } from '../../../src/station/rehearsal/show-subject';
import { showReel } from '../../../src/station/render/music-reel';
import { type Show, showSchema } from '../../../src/station/show/show';
import { scratchFolder } from '../../support/scratch-folder';
import { until } from '../../support/until';
import { wav } from '../audio/signals';

const FRAMES = 60;
const folder = scratchFolder();
function write(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const beat = synthesizeBeat(0, 1600 * FRAMES);
const sample = (frame: number, side: number) => beat[2 * frame + side] / 32768;
const wave = write(
  'wave.fnp',
  'wave_mode=6 wave_scale=4 decay=0.97\nper_frame: n=n+1; rot=sin(n/9)/9;',
);
const milk = write('random.milk', '[preset00]\nnWaveMode=2\nper_frame_1=wave_x=0.3+rand(40)/100;');
const show = showSchema.parse({
  setList: [{ patch: wave }, { patch: milk }],
  advance: { mode: 'beat', beats: 2 },
  blendSeconds: 0.3,
  music: write('beat.wav', wav({ frames: 1600 * FRAMES, sample })),
  cues: [{ kind: 'variable', seconds: 0.2, name: 'zoom', value: 1.1, fadeSeconds: 0.5 }],
  output: { width: 64, height: 48, textureSize: 256, meshSize: 16 },
});

async function straightRun(played: Show) {
  const reel = await showReel({ source: 'show', show: played, out: '' }, () => {});
  const hashes: string[] = [];
  for await (const { frames } of reel.moments()) hashes.push(frameHash(frames[0]));
  await reel.close();
  return hashes;
}

let straight: string[];
beforeAll(async () => void (straight = await straightRun(show)));

test('a seek lands on the frame of a straight run, before and after an edit', async () => {
  const subject = await ShowSubject.open(show, async () => {});
  const { seeker } = subject;
  seeker.spacing = 1600 * 10;
  async function expectSeeks(expected: string[], frames: number[]) {
    for (const index of frames)
      expect(frameHash((await seeker.seek(1600 * index + 800)).frame!)).toBe(expected[index]);
  }
  await subject.follow(show);
  expect(new Set(straight).size).toBe(FRAMES);
  expect(subject.switches.slice(0, 2).map(({ patches }) => patches)).toEqual([[wave], [milk]]);
  await expectSeeks(straight, [25, 3, 59, 0, 39, 40, 20, 19, 52]);

  const cue = { kind: 'master', seconds: 1.5, value: 0.5, fadeSeconds: 0 } as const;
  const edited = { ...show, cues: [...show.cues, cue] };
  await subject.follow(edited);
  expect(seeker.reached).toBe(1600 * 45);
  const afterEdit = await straightRun(edited);
  expect(afterEdit[52]).not.toBe(straight[52]);
  await expectSeeks(afterEdit, [52, 44, 45, 59]);

  write('random.milk', '[preset00]\nnWaveMode=6');
  await subject.follow(edited);
  await expectSeeks(await straightRun(edited), [59]);
  write('random.milk', '[preset00]\nnWaveMode=2\nper_frame_1=wave_x=0.3+rand(40)/100;');
  subject.close();
});

test('a loop plays the same frames and sound each time round, and the end stops the play', async () => {
  const played: [number, string][] = [];
  const heard: Int16Array[] = [];
  let playback: Playback;
  const rehearsal = new Rehearsal((news) => {
    if (news.type === 'frame') played.push([news.frame.index, frameHash(news.frame)]);
    if (news.type === 'sound') heard.push(news.samples);
    if (news.type === 'playback') playback = news.playback;
  });
  rehearsal.command({ type: 'show', show });
  await until(() => playback.reached === 2, 60);
  played.length = 0;
  rehearsal.command({ type: 'loop', loop: { start: 1.8, end: 1.9 } });
  rehearsal.command({ type: 'seek', seconds: 53 / 30 });
  rehearsal.command({ type: 'play', playing: true });
  await until(() => played.length > 8, 60);
  const order = [53, 54, 55, 56, 54, 55, 56, 54];
  expect(played.slice(0, 8)).toEqual(order.map((index) => [index, straight[index]]));
  expect(heard[4]).toEqual(beat.slice(2 * 1600 * 54, 2 * 1600 * 55));

  rehearsal.command({ type: 'loop', loop: null });
  await until(() => !playback.playing && playback.seekingFrom === null, 60);
  expect(played.at(-1)).toEqual([59, straight[59]]);

  rehearsal.command({ type: 'show', show: { ...show, music: write('page.mp3', '<html>') } });
  await until(() => playback.problem);
  expect(playback!.problem).toMatch(/page\.mp3: it holds/);
});
