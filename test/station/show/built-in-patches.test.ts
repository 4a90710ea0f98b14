import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { looksDifferent, verdictOn } from '../../../src/station/audition/verdict';
import { type PlayerEvent, readPatch } from '../../../src/station/player';
import { BUILT_IN_FOLDER, isPatchPath } from '../../../src/station/show/patch-ref';
import { colourAt, expectColour, lightOf, type Signal, silence, Stage } from '../../support/stage';

const NAMES = readdirSync(BUILT_IN_FOLDER).filter(isPatchPath);
const SMALL = { width: 128, height: 96, textureSize: 256, meshSize: 16, everyFrame: true } as const;

const kicks: Signal = (time) => {
  const level = (time % 0.3 > 0.2 ? 0.8 : 0.02) * Math.sin(2 * Math.PI * 70 * time);
  return [level, level];
};

async function start(name: string, stage = new Stage(SMALL), signal = silence) {
  const { patch, images } = await readPatch(join(BUILT_IN_FOLDER, name), ({ message }) => {
    throw new Error(message);
  });
  return stage.start(
    patch,
    signal,
    images.filter((image) => image !== null),
  );
}

test('there are at least 24', () => expect(NAMES.length).toBeGreaterThanOrEqual(24));

describe('each lives in silence, and answers to music', () => {
  // Both boards take the same steps, so the sound is all that differs.
  const [quiet, loud] = [new Stage(SMALL), new Stage(SMALL)];
  test.each(NAMES)('%s', async (name) => {
    const alone = (await start(name, quiet)).steps(16).slice(-5);
    const played = (await start(name, loud, kicks)).steps(16).slice(-5);
    expect(verdictOn(alone)).toBe('alive');
    expect(lightOf(alone[4])).toBeGreaterThan(0.01);
    expect(looksDifferent(alone[4], played[4])).toBe(true);
    expect([...alone, ...played].some(({ report }) => report.cutShort)).toBe(false);
  });
});

const controller = (number: number): PlayerEvent => ({
  type: 'midi',
  bytes: Uint8Array.of(0xb0, number, 127),
});
const camera: PlayerEvent = {
  type: 'camera',
  picture: { width: 1, height: 1, rgba: Uint8Array.of(255, 0, 0, 255) },
};
const desk = (channel: number): PlayerEvent => ({
  type: 'dmx',
  channels: new Uint8Array(8).fill(255, channel - 1, channel),
});

describe('each control that a patch names changes its picture', () => {
  test.each<[string, PlayerEvent[]]>([
    ['Eight knobs.fnp', [70, 71, 72, 73, 74, 75, 76, 77].map(controller)],
    ['Interference.fnp', [1, 64].map(controller)],
    ['Lighting desk.fnp', [1, 2, 3, 4, 5].map(desk)],
    ['Ghost.fnp', [camera]],
    ['Hall of mirrors.fnp', [camera]],
  ])('%s', async (name, events) => {
    // The firmware looks for a camera's signal only every ninth frame.
    const steps = events.includes(camera) ? 16 : 10;
    const untouched = (await start(name)).step(steps);
    for (const event of events) {
      const stage = await start(name);
      stage.step();
      stage.player.apply(event);
      expect([event, looksDifferent(untouched, stage.step(steps - 1))]).toEqual([event, true]);
    }
  });
});

test("House lights gives a lamp the colour at the screen's edge", async () => {
  const stage = await start('House lights.fnp');
  // Its first stripe is brightest in frame 5.
  const edge = colourAt(stage.step(5), 0, 0.5, 0);
  const [red, green, blue] = [...stage.player.dmxOut()].map((level) => level / 255);
  expect(red).toBeGreaterThan(0.5);
  expectColour(edge, [red, green, blue], 0.1);
});
