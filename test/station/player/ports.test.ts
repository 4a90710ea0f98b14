import { colourAt, compiled, expectColour, lightOf, Stage } from '../../support/stage';

const stage = new Stage();
const { player } = stage;
const play = (text: string) => stage.start(compiled(text, 'fnp')).step();
const variables = (steps = 1) => stage.step(steps).report.variables!;
const midi = (...bytes: number[]) => player.apply({ type: 'midi', bytes: Uint8Array.from(bytes) });

beforeAll(() => player.apply({ type: 'watch', variables: true }));

describe('MIDI', () => {
  const device =
    'midi "desk" { knob = pot(2, 20); any = fader(21); wheel = differential(1, 22); pad = button(1, 23); }';

  test('a controller reaches its variable in the next frame, on its own channel only', () => {
    play(`${device} a = range(knob); b = range(any); per_frame: q1 = a; q2 = b;`);
    midi(0xb1, 20, 127, 0xb5, 20, 1, 0xb5, 21, 127);
    expect(variables()).toMatchObject({ q1: 1, q2: 1 });
  });

  test('running status, clock bytes, notes and system exclusive are told apart', () => {
    midi(0xb1, 20, 0xf8, 10, 20, 0, 0x91, 20, 99, 0xf0, 20, 98, 0xf7, 0xc1, 20, 97);
    expect(variables().q1).toBe(0);
  });

  test('a patch starts with its controllers where they are', () => {
    midi(0xb1, 20, 127);
    expect(
      play(`${device} zoom = range(knob); per_frame: q3 = zoom / 2;`).report.variables!.q3,
    ).toBeCloseTo(0.5, 3);
  });

  test('steps add up, clamp or wrap, and a button toggles', () => {
    play(
      `${device} a = range(wheel); b = unbounded(wheel); c = cyclic(wheel); d = switch(pad); per_frame: q1 = a; q2 = b; q3 = c; q4 = d;`,
    );
    midi(0xb0, 22, 5, 22, 120, 23, 127, 23, 0);
    expect(variables()).toMatchObject({
      q1: 0,
      q2: Math.fround(-3 / 127),
      q3: Math.fround(125 / 127),
      q4: 1,
    });
  });
});

test('OSC variables arrive as they were sent', () => {
  play('per_frame: q1 = osc3;');
  player.apply({ type: 'osc', index: 3, value: -12.5 });
  expect(variables().q1).toBe(-12.5);
});

describe('DMX', () => {
  const levels = new Uint8Array(512).fill(51, 99, 100);

  test('goes in and out on the chosen channels', () => {
    player.apply({
      type: 'dmxSetup',
      inputs: [100, 2, 3, 4, 5, 6, 7, 8],
      outputs: [512, 2, 3, 4, 5, 6, 7, 8],
    });
    player.apply({ type: 'dmx', channels: levels });
    play('per_frame: dmx1 = idmx1 * 2; dmx2 = 7; dmx3 = -1;');
    expect(variables().idmx1).toBe(Math.fround(0.2));
    const out = player.dmxOut();
    expect([out[511], out[0], out[1], out[2]]).toEqual([102, 0, 255, 0]);
  });

  test('passes through when chained', () => {
    player.apply({ type: 'dmxSetup', chain: true });
    player.apply({ type: 'dmx', channels: levels });
    stage.step(3);
    expect([...player.dmxOut()]).toEqual([...levels]);
  });
});

test('the remote control and the buttons come back in the reports', () => {
  const inputs = () => stage.steps(2).flatMap(({ report }) => report.inputs);
  for (const event of [
    { type: 'ir', code: 33 },
    { type: 'ir', code: 33 },
    { type: 'button', button: 2, down: true },
    { type: 'button', button: 2, down: false },
  ] as const) {
    player.apply(event);
    expect(inputs()).toEqual([event]);
  }
});

test('live video fills the picture while there is a camera', () => {
  expect(lightOf(play('decay=0 video_a=1'))).toBe(0);
  const rgba = Uint8Array.from([
    255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255,
  ]);
  player.apply({ type: 'camera', picture: { width: 2, height: 2, rgba } });
  const frame = stage.step(14);
  expectColour(colourAt(frame, 0.1, 0.1), [1, 0, 0], 0.12);
  expectColour(colourAt(frame, 0.1, 0.9), [0, 0, 1], 0.12);
  player.apply({ type: 'cameraSetup', contrast: 64 });
  expect(colourAt(stage.step(4), 0.9, 0.9)[1]).toBeLessThan(0.7);
  player.apply({ type: 'camera', picture: null });
  expect(lightOf(stage.step(10))).toBe(0);
});
