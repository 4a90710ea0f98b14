import { QualityGovernor, stepDown } from '../../../src/station/live/quality-governor';
import { checkSettings, type PlayerSettings } from '../../../src/station/player/settings';

const BEST = { width: 1920, height: 1080, fps: 60, textureSize: 1024, meshSize: 64 } as const;

test.each([
  [1920, 1080],
  [1280, 800],
  [1080, 1920],
  [1366, 768],
  [640, 480],
])('every rung below %ix%i is one that the board can show, in the same shape', (width, height) => {
  const rungs: PlayerSettings[] = [];
  for (let rung = stepDown({ ...BEST, width, height }); rung; rung = stepDown(rung)) {
    checkSettings(rung);
    expect(rung.width / rung.height / (width / height)).toBeCloseTo(1, 1);
    rungs.push(rung);
  }
  expect(rungs.at(-1)).toMatchObject({ fps: 30, textureSize: 256 });
});

test('a hiccup changes nothing, lasting trouble steps down, and lasting calm steps back up', () => {
  const governor = new QualityGovernor(BEST);
  const seconds = (count: number, dropped: number, load: number) =>
    Array.from({ length: count }, () => governor.report(dropped, load)).filter(Boolean);
  expect([...seconds(2, 0.5, 1), ...seconds(1, 0, 0.8), ...seconds(2, 0.5, 1)]).toEqual([]);
  expect(seconds(4, 0.5, 1)).toEqual(['down', 'down']);
  expect(governor.reducedTo).toEqual({ ...BEST, textureSize: 512, meshSize: 32 });
  expect(seconds(500, 0, 0.8)).toEqual([]);
  expect(seconds(89, 0, 0.2)).toEqual(['up']);
  expect(seconds(500, 0, 0.2)).toEqual(['up']);
  expect(governor.reducedTo).toBeNull();
});

test.each([
  ['comes back soon after a heavy patch', 1, 'up'],
  ['waits where something other than the board was slow', 0.3, null],
])('quality %s', (_, load, change) => {
  const governor = new QualityGovernor(BEST);
  for (let second = 0; second < 3; second++) governor.report(0.5, load);
  governor.patchChanged();
  expect([1, 2, 3, 4].map(() => governor.report(0, 0.2))).toEqual([null, null, null, change]);
});
