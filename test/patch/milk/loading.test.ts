import { compilePatch } from '../../../src/patch/compile';
import { compiled, PatchRunner } from '../support/patch-runner';
import { messagesOf, playMilk, preset } from '../support/presets';

const firstFrame = (...lines: string[]) =>
  new PatchRunner(compiled(['[preset00]', ...lines].join('\n'), 'milk')).frame();
const warningsOf = (...lines: string[]) => messagesOf(['[preset00]', ...lines].join('\n'), 'milk');

describe('settings', () => {
  test("missing keys have MilkDrop's defaults", () => {
    expect(firstFrame()).toMatchObject({
      ...{ decay: Math.fround(0.98), warp: 1, wrap: 1, echo_zoom: 2, gamma: 2, wave_mode: 0 },
      ...{ wave_a: Math.fround(0.8), zoom: 1, zoomexp: 1, cx: 0.5, mv_x: 12, mv_y: 9, mv_a: 0 },
    });
  });

  test('keys have any letter case, and their names in equations are plain variables', () => {
    const frame = firstFrame('FDECAY=0.5', '  fGammaAdj = 3', 'per_frame_1=fdecay=7;');
    expect(frame).toMatchObject({ decay: 0.5, gamma: 3, fdecay: 7 });
  });

  test('the old switch for motion vectors sets their opacity, unless mv_a does', () => {
    expect(firstFrame('bMotionVectorsOn=1').mv_a).toBe(1);
    expect(firstFrame('bMotionVectorsOn=1', 'mv_a=0.25').mv_a).toBe(0.25);
  });

  test('a malformed number counts as far as it is one, with a warning', () => {
    const lines = ['rot=-', 'zoom=1.500000.25', 'warp=-'];
    expect(firstFrame(...lines)).toMatchObject({ rot: 0, zoom: 1.5, warp: 1 });
    expect(warningsOf(...lines)).toEqual([
      '2:5 warning: "-" is not a number, so rot is 0',
      '3:6 warning: "1.500000.25" is not a number, so zoom is 1.5',
      '4:6 warning: "-" is not a number, so warp is 1',
    ]);
  });

  test('the first of two values wins', () => {
    expect(firstFrame('zoom=2', 'rot=1', 'zoom=3').zoom).toBe(2);
    expect(warningsOf('zoom=2', 'zoom=3')).toEqual([
      '3:1 warning: "zoom" is also on line 2, which is used',
    ]);
  });

  test('stray lines and unknown keys are ignored, with a warning', () => {
    expect(warningsOf('fRating=3', 'zom=2', '???', '// note')).toEqual([
      '3:1 warning: "zom" is not a setting, and is ignored',
      '4:1 warning: this line is not "key=value", and is ignored',
    ]);
  });

  test.each(['', 'Dear reader, this is a letter.', '\0\x01\x02'])('%j is no preset', (text) => {
    expect(messagesOf(text, 'milk')).toEqual([expect.stringMatching(/error: this is not a Milk/)]);
  });
});

describe('numbered lines', () => {
  test('are read by number, up to the first gap', () => {
    const lines = ['per_frame_2=a=a*10;', 'per_frame_1=a=2;', 'per_frame_4=a=99;'];
    expect(firstFrame(...lines).a).toBe(20);
    expect(warningsOf(...lines)).toEqual([
      '4:1 warning: "per_frame_4" is not read: lines count from 1, and there is no "per_frame_3"',
    ]);
  });

  test('are joined with nothing between, after their comments are removed', () => {
    const lines = [
      'per_frame_1=lo// a = 5;',
      'per_frame_2=ng=1',
      'per_frame_3=2+/* 7',
      'per_frame_4=*/.',
    ];
    expect(firstFrame(...lines).long).toBe(12);
  });

  test('of two with one number, the one that comes next is taken', () => {
    expect(firstFrame('per_frame_2=a=1;', 'per_frame_1=b=1;', 'per_frame_2=a=2;').a).toBe(2);
  });
});

test('names ignore case, and all but their first 16 characters', () => {
  const frame = firstFrame(
    'per_frame_1=Abc=2; r=ABS(aBC); abcdefghijklmnopX=3; s=abcdefghijklmnopY',
  );
  expect(frame).toMatchObject({ abc: 2, r: 2, s: 3 });
});

describe('a block with a mistake', () => {
  test.each([
    ['a=1+;', '2:17 warning: expected a number, a name or "(", but found ";"'],
    ['a=foo(1);', '2:15 warning: there is no function "foo"'],
    ['a=min(1);', '2:15 warning: "min" takes 2 arguments, not 1'],
    ['a=(1', '2:17 warning: expected ")", but found the end of the code'],
    ['a=1 b=2', '2:17 warning: expected an operator or ";", but found "b"'],
  ])('%s is dropped, and named with its place', (code, message) => {
    expect(warningsOf(`per_frame_1=${code}`)).toEqual([
      `${message}; the preset plays without its per-frame code`,
    ]);
  });

  test('leaves the other blocks playing', () => {
    const runner = playMilk({
      ...{ warp: 0, per_frame_init_: 'q1=0.25', per_frame_: 'zoom=2; oops(' },
      per_pixel_: 'dx=q1',
    });
    expect(runner.frame()).toMatchObject({ zoom: 1, q1: 0.25 });
    expect(runner.mesh(2, 2)[1][1]).toEqual([128, 256]);
  });

  test('is not read at all in a disabled shape', () => {
    expect(warningsOf('shapecode_0_enabled=0', 'shape_0_per_frame1=(((')).toEqual([]);
  });
});

test('a preset with shaders compiles, and says that it plays without them', () => {
  const text = preset({ PSVERSION: 2, warp_1: '`shader_body {', warp_2: '`ret = 0; }' });
  expect(compilePatch(text, 'milk').patch?.features.shaders).toBe(true);
  expect(messagesOf(text, 'milk')).toEqual([
    '3:1 warning: the board has no pixel shaders, so this preset plays without them',
  ]);
  expect(compiled(preset({}), 'milk').features.shaders).toBe(false);
});
