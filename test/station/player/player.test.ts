import { createHash } from 'node:crypto';
import {
  type Frame,
  Player,
  type PlayerEvent,
  type PlayerOptions,
} from '../../../src/station/player';
import {
  boundsOf,
  colourAt,
  compiled,
  expectBounds,
  expectColour,
  figure,
  flat,
  lightOf,
  milk,
  solid,
  Stage,
  tone,
} from '../../support/stage';

const hashOf = ({ pixels }: Frame) => createHash('sha1').update(pixels).digest('hex');
const FNP =
  'wave_mode=6 decay=0.95 zoom=1.02 ob_size=0.02 ob_a=1 per_frame: rot=bass/50; ob_r=sin(time);';
const MILK = { fDecay: 0.97, fWaveAlpha: 1, zoom: 1.02, fGammaAdj: 2, per_frame_1: 'rot=bass/50;' };

function perform(options: PlayerOptions, steps = 3): string[] {
  const stage = new Stage({ width: 160, height: 120, textureSize: 256, meshSize: 16, ...options });
  stage.signal = tone(110);
  const first = stage.cut(compiled(FNP, 'fnp')).steps(steps);
  stage.player.apply({ type: 'load', slot: 'next', patch: milk(MILK) });
  stage.player.apply({ type: 'play', slots: ['next'], blendSeconds: 0.1 });
  return [...first, ...stage.steps(steps)].map(hashOf);
}

describe('the same events give the same frames', () => {
  const frames = perform({});

  test('and each differs from the last', () => expect(new Set(frames).size).toBe(6));
  test('on a second run', () => expect(perform({})).toEqual(frames));
  test('on the plain engine', () => expect(perform({ engine: 'interpreter' })).toEqual(frames));
  test('when the sound waits for the board', () =>
    expect(perform({ everyFrame: true })).toEqual(frames));
  test('on the stock clock, for a Flickernoise patch', () =>
    expect(perform({ clock: 'stock', everyFrame: true }).slice(0, 3)).toEqual(frames.slice(0, 3)));
});

describe('time', () => {
  test('each step gives its own frame, through changes of rate and size', () => {
    const stage = new Stage().cut(compiled(FNP, 'fnp'));
    const seen = (
      [{}, { fps: 60, width: 1920, height: 1080 }, { fps: 24, width: 64, height: 48 }] as const
    ).flatMap((settings) => {
      stage.player.apply({ type: 'settings', settings });
      return [0, 1, 2].map(() =>
        stage.steps(1).map(({ index, width, report }) => [index, width, report.time * 120]),
      );
    });
    const ticks = [0, 4, 8, 12, 14, 16, 18, 23, 28];
    expect(seen).toEqual(
      ticks.map((tick, index) => [
        [index, [320, 1920, 64][Math.floor(index / 3)], expect.closeTo(tick)],
      ]),
    );
  });

  test("the board's time keeps pace with the sound", () => {
    const stage = new Stage({ fps: 60 });
    stage.steps(1);
    const { machine } = stage.player;
    const before = machine.cycles;
    expect(stage.steps(120)).toHaveLength(120);
    expect((machine.cycles - before) / machine.cyclesPerSecond).toBeCloseTo(2, 1);
  });

  test('running by cycles gives the frames of that much time', () => {
    const player = new Player({ width: 64, height: 48 });
    expect(player.run(player.machine.cyclesPerSecond * 0.22).map(({ index }) => index)).toEqual([
      0, 1, 2, 3, 4, 5,
    ]);
    expect(player.step().map(({ index }) => index)).toEqual([6]);
  });

  test('a board that is too slow drops frames, says so, and does not fall behind', () => {
    const stage = new Stage({ clock: 'stock' });
    const frames = stage.cut(flat([1, 0, 0], { fShader: 1 })).steps(30);
    const { index, report } = frames.at(-1)!;
    expect(report.cycles.cpu).toBeGreaterThan(report.cycles.budget);
    expect(report.overruns).toBe(index + 1 - frames.length);
    expect(report.overruns).toBeGreaterThan(5);
    expect(index).toBeGreaterThan(20);
  });

  test('a simple patch holds its rate on a real board', () => {
    const frames = new Stage({ clock: 'stock', width: 640, height: 480 })
      .cut(compiled(FNP, 'fnp'))
      .steps(20);
    expect(frames.length).toBeGreaterThanOrEqual(19);
    expect(frames.at(-1)!.report.overruns).toBe(0);
  });
});

describe('switching', () => {
  const stage = new Stage();
  const { player } = stage;
  const middle = (frame: Frame) => colourAt(frame, 0.5, 0.5);
  beforeAll(() => {
    player.apply({ type: 'load', slot: 'red', patch: flat([1, 0, 0]) });
    player.apply({ type: 'load', slot: 'blue', patch: flat([0, 0, 1]) });
  });

  test('a cut shows in the next frame', () => {
    for (const [slot, blue] of [
      ['red', 0],
      ['blue', 1],
    ] as const) {
      player.apply({ type: 'play', slots: [slot] });
      expectColour(middle(stage.step()), [1 - blue, 0, blue]);
    }
  });

  test('a blend takes its time, and goes one way', () => {
    player.apply({ type: 'play', slots: ['blue'] });
    stage.step();
    player.apply({ type: 'play', slots: ['red'], blendSeconds: 0.5 });
    const frames = stage.steps(15);
    const reds = frames.map((frame) => middle(frame)[0]);
    expect(reds).toEqual([...reds].sort((a, b) => a - b));
    expect(reds[7]).toBeCloseTo(0.55, 1);
    expect(frames.map(({ report }) => report.blend < 1).lastIndexOf(true)).toBe(13);
  });

  test('a blend mixes the motion of both dialects', () => {
    stage.start(milk(figure('shape', 0, { ...solid([1, 1, 1]), rad: 0.1, sides: 40 }))).step();
    stage.cut(compiled('decay=1', 'fnp')).step();
    player.apply({ type: 'load', slot: 'drift', patch: milk({ fDecay: 1, dx: 0.04 }) });
    player.apply({ type: 'play', slots: ['drift'], blendSeconds: 10 / 30 });
    const [left, , right] = boundsOf(stage.step(10), 0.5);
    expect((left + right) / 2).toBeCloseTo(0.5 + 5.5 * 0.04, 2);
  });

  test('held patches take turns, and one that stays is not restarted', () => {
    player.apply({ type: 'load', slot: 'count', patch: compiled('per_frame: n=n+1;', 'fnp') });
    player.apply({ type: 'watch', variables: true });
    player.apply({ type: 'play', slots: ['count'] });
    stage.steps(3);
    player.apply({ type: 'play', slots: ['count', 'red'] });
    const slots = stage.steps(4).map(({ report }) => report.slot);
    expect(slots.slice(2)).toEqual(slots.slice(0, 2));
    expect(new Set(slots)).toEqual(new Set(['count', 'red']));
    player.apply({ type: 'play', slots: ['count'] });
    expect(stage.step().report.variables!.n).toBe(6);
    player.apply({ type: 'play', slots: ['red'] });
    stage.step();
    player.apply({ type: 'play', slots: ['count'] });
    expect(stage.step().report.variables!.n).toBe(1);
  });

  test('a large patch arrives over several frames, none of them dropped', () => {
    player.apply({ type: 'play', slots: ['red'] });
    stage.step();
    const image = { width: 1024, height: 512, pixels: new Uint16Array(1024 * 512).fill(0x07e0) };
    const frames = stage.cut(compiled('decay=0 image1_a=1', 'fnp'), [image]).steps(10);
    expect(frames).toHaveLength(10);
    expectColour(middle(frames[0]), [1, 0, 0]);
    expectColour(middle(frames[9]), [0, 1, 0]);
  });

  test('memory is given back, so patches can be swapped all night', () => {
    const large = { ...flat([0, 1, 0]), memoryBytes: 10 << 20 };
    for (let turn = 0; turn < 30; turn++) stage.cut(large).step();
    player.apply({ type: 'unload', slot: 'test' });
    expectColour(middle(stage.step()), [0, 1, 0]);
    expect(player.state.show.blocks.length).toBeLessThan(8);
  });
});

describe('the desk', () => {
  const stage = new Stage();
  const { player } = stage;

  test('an override wins over the per-frame code, until it is lifted', () => {
    stage.start(flat([0, 0, 0], { per_frame_1: 'ob_g=0.25;' }));
    player.apply({ type: 'override', name: 'ob_g', value: 1 });
    player.apply({ type: 'override', name: 'no_such_name', value: 1 });
    expectColour(colourAt(stage.step(), 0.5, 0.5), [0, 1, 0]);
    player.apply({ type: 'override', name: 'ob_g', value: null });
    expectColour(colourAt(stage.step(), 0.5, 0.5), [0, 0.25, 0]);
  });

  test('fade and blackout dim the screen and leave the feedback alone', () => {
    stage.start(flat([1, 1, 1])).step();
    stage.cut(milk({ fDecay: 1 }));
    const light = (master: object) => (
      player.apply({ type: 'master', ...master }),
      lightOf(stage.step())
    );
    expect(light({ fade: 0.5 })).toBeCloseTo(0.5, 1);
    expect(light({ blackout: true })).toBe(0);
    expect(light({ blackout: false, fade: 1 })).toBe(1);
  });

  test('freeze holds the picture', () => {
    const before = stage.start(milk(MILK), tone(110)).step(3);
    player.apply({ type: 'master', freeze: true });
    expect(hashOf(stage.step(3))).toBe(hashOf(before));
    player.apply({ type: 'master', freeze: false });
    expect(hashOf(stage.step())).not.toBe(hashOf(before));
  });

  test('the flash limiter lets three flashes a second through, and no more', () => {
    const flashes = () => {
      const levels = stage.steps(30).map((frame) => colourAt(frame, 0.5, 0.5)[1] ** 2);
      return levels.filter((level, at) => level - levels[at - 1] >= 0.1).length;
    };
    stage.start(flat([0, 0, 0], { per_frame_1: 'ob_r=frame%2; ob_g=ob_r; ob_b=ob_r;' }));
    expect(flashes()).toBeGreaterThan(12);
    player.apply({ type: 'master', flashLimiter: true });
    expect([2, 3]).toContain(flashes());
    player.apply({ type: 'master', flashLimiter: false });
  });

  test('text shows near the bottom, does not feed back, and fades', () => {
    stage.start(milk({ fDecay: 1 }));
    player.apply({ type: 'text', text: 'Привет, <b>wörld</b>', seconds: 0.3 });
    const [left, top, right] = boundsOf(stage.step(8));
    expect(top).toBeGreaterThan(0.85);
    expect(left + right).toBeCloseTo(1, 1);
    expect(lightOf(stage.step(27))).toBe(0);
  });

  test('a new texture size and mesh keep the picture and the weight of lines', () => {
    const wide = new Stage({ width: 1280, height: 720 });
    const ring = milk({ fWaveAlpha: 1 });
    const thin = lightOf(wide.start(ring).step());
    wide
      .cut(milk({ fDecay: 1 }))
      .player.apply({ type: 'settings', settings: { textureSize: 1024, meshSize: 64 } });
    expectBounds(wide.step(), [0.359, 0.25, 0.641, 0.75]);
    expect(lightOf(wide.start(ring).step()) / thin).toBeCloseTo(1, 1);
  });

  test.each<PlayerEvent>([
    { type: 'play', slots: ['never loaded'] },
    { type: 'settings', settings: { width: 4000 } },
    { type: 'settings', settings: { width: 333, height: 333 } },
    { type: 'override', name: 'zoom', value: NaN },
    { type: 'master', fade: 2 },
    { type: 'osc', index: 5, value: 0 },
    { type: 'dmxSetup', inputs: [0, 1, 2, 3, 4, 5, 6, 7] },
    { type: 'audio', samples: new Int16Array(3) },
  ])('refuses %j, and nothing changes', (event) => {
    const before = structuredClone(player.state);
    expect(() => player.apply(event)).toThrow(RangeError);
    expect(structuredClone(player.state)).toEqual(before);
  });
});

describe('faults', () => {
  const BRANCH_TO_SELF = 0xe000_0000;
  const DIVIDE_BY_R0 = 0x8c20_0800;

  test.each([
    ['crashed', DIVIDE_BY_R0, /division by zero/],
    ['hung', BRANCH_TO_SELF, /hangs at 0x42/],
  ])('firmware that has %s is reported within a second', (kind, word, message) => {
    const stage = new Stage().cut({ ...milk(), code: new Uint32Array(16).fill(word) });
    expect(stage.steps(30)).toEqual([]);
    expect(stage.player.fault).toEqual({ kind, message: expect.stringMatching(message) });
  });

  test('firmware that has left its code is reported at once', () => {
    const { player } = new Stage({ everyFrame: true }).cut(milk());
    player.step();
    const start = player.machine.cycles;
    player.machine.write32(0x4100_0000, BRANCH_TO_SELF);
    player.machine.start(0x4100_0000);
    expect(player.step()).toEqual([]);
    expect(player.fault).toEqual({ kind: 'crashed', message: expect.stringMatching(/strayed/) });
    expect(player.machine.cycles - start).toBeLessThan(player.machine.cyclesPerSecond / 30);
  });

  test('no value of any variable can stop the show', () => {
    const stage = new Stage({ everyFrame: true, textureSize: 256 });
    const everything = milk({
      ...MILK,
      mv_a: 1,
      ob_a: 0.1,
      fVideoEchoAlpha: 0.5,
      ...figure('shape', 0, {
        textured: 1,
        border_a: 1,
        code: 'x=q1; y=q2; rad=q3; tex_zoom=q4; ang=q5;',
      }),
      ...figure('wave', 0, { code: 'x=q1*sample; y=q2*value1;' }),
    });
    const image = { width: 3, height: 2, pixels: new Uint16Array(6).fill(0xffff) };
    const extremes = [0, 1, -1, 0.5, 1e-30, 1e-4, 3, 6, 7, 200, -200, 8000, 3e38, -3e38];
    let seed = 1;
    const random = (count: number) => (seed = (seed * 48271) % 0x7fffffff) % count;
    for (const patch of [everything, compiled(`${FNP} image1_a=1; mv_a=1;`, 'fnp')]) {
      stage.start(patch, tone(300, 1), [image]);
      for (let frame = 0; frame < 60; frame++) {
        const names = Array.from(
          { length: 40 },
          () => patch.variables[random(patch.variables.length)].name,
        );
        for (const name of names)
          stage.player.apply({ type: 'override', name, value: extremes[random(extremes.length)] });
        expect(stage.steps(1)).toHaveLength(1);
        for (const name of names) stage.player.apply({ type: 'override', name, value: null });
      }
    }
  });
});
