import { CueFollower, withoutCuedOverrides } from '../../../src/station/performance/cue-follower';
import { patchesOf, showSchema } from '../../../src/station/show/show';
import { formatShow, parseShow } from '../../../src/station/show/show-file';

const show = showSchema.parse({
  faders: [{ variable: 'zoom', min: 0, max: 2 }],
  overrides: { zoom: 5, rot: 6 },
  midiFile: '/night/keys.mid',
  cues: [
    { kind: 'patch', seconds: 8, patch: '/night/b.fnp', cut: true, colour: 'from a later release' },
    { kind: 'patch', seconds: 2, patch: '/night/a.fnp' },
    { kind: 'variable', seconds: 10, name: 'zoom', value: 3, fadeSeconds: 4 },
    { kind: 'variable', seconds: 12, name: 'zoom', value: 0, fadeSeconds: 2 },
    { kind: 'variable', seconds: 20, name: 'zoom', value: null },
    { kind: 'master', seconds: 30, value: 0, fadeSeconds: 10 },
  ],
});
const zoom = (value: number) => ({ type: 'variable', name: 'zoom', value });
const master = (value: number) => ({ type: 'level', level: 'master', value });

test('asks for each change once, and a fade starts from wherever the fader is', () => {
  const follower = new CueFollower(show);
  const times = [0, 2, 7, 8, 10, 11, 13, 14, 15, 20, 35];
  expect(times.map((time) => follower.inputsAt(time))).toEqual([
    [],
    [{ type: 'patch', patch: '/night/a.fnp' }],
    [],
    [{ type: 'cutTo', patch: '/night/b.fnp' }],
    [zoom(1)],
    [zoom(1.5)],
    [zoom(1)],
    [zoom(0)],
    [],
    [{ type: 'release', name: 'zoom' }],
    [master(0.5)],
  ]);
});

test('follows a jump back in the music', () => {
  const follower = new CueFollower(show);
  follower.inputsAt(50);
  expect(follower.inputsAt(3)).toEqual([
    { type: 'patch', patch: '/night/a.fnp' },
    { type: 'release', name: 'zoom' },
    master(1),
  ]);
});

test('a cued variable does not start where the show was left', () => {
  expect(withoutCuedOverrides(show).overrides).toEqual({ rot: 6 });
});

test("cues move with the show's folder, and keep fields that are new to us", () => {
  const moved = parseShow(formatShow(show, '/night/x.mistshow'), '/stick/x.mistshow');
  expect(patchesOf(moved)).toEqual(['/stick/b.fnp', '/stick/a.fnp']);
  expect(moved.midiFile).toBe('/stick/keys.mid');
  expect(moved.cues[0]).toMatchObject({ colour: 'from a later release' });
});
