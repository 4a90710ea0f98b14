// Holds the board's mesh, shapes and waves against the double-precision evaluator's.
import { World } from '../reference/equations';
import { ReferencePreset, seededRandom } from '../reference/preset';
import { noisyWorld } from './agreement';
import { inputsAt } from './corpus';
import { compiled, PatchRunner, PICTURE, type Values } from './patch-runner';

/** In the unit of each kind of value: half a texel of 512, one step of 8-bit colour. */
const TOLERANCE = { place: 1 / 1024, colour: 1 / 256 };
/** Repeated code is allowed to be this much rougher than single precision. */
const ROUGHNESS = 64;
const FRAMES = [101, 102];
const [ACROSS, DOWN] = [8, 4];
const SAMPLES = Array.from({ length: 9 }, (_, at): [number, number] => [
  Math.round(4096 * Math.sin(at + 1)) / 2 ** 16,
  Math.round(4096 * Math.cos(3 * at)) / 2 ** 16,
]);
const FIGURES = [0, 1, 2, 3];

type Named = Map<string, number>;

function note(into: Named, what: string, records: Values[], keys = Object.keys(records[0] ?? {})) {
  records.forEach((record, at) =>
    keys.forEach((key) => into.set(`${what} ${at} ${key}`, record[key])),
  );
}

const vertices = (mesh: number[][][], size: number) =>
  mesh.flat().map(([x, y]) => ({ x: x / size, y: y / size }));

function onBoard(text: string): Named {
  const named: Named = new Map();
  const runner = new PatchRunner(compiled(text, 'milk'), inputsAt(FRAMES[0]));
  for (const frame of FRAMES) {
    runner.frame(inputsAt(frame));
    note(named, `${frame} vertex`, vertices(runner.mesh(ACROSS, DOWN), PICTURE.texture_width));
    for (const n of FIGURES) note(named, `${frame} shape ${n}`, runner.shape(n));
    for (const n of FIGURES)
      if (runner.wave(n))
        note(named, `${frame} wave ${n}`, runner.points(n, SAMPLES), [...'xyrgba']);
  }
  return named;
}

function byReference(text: string, world: World): Named {
  const named: Named = new Map();
  world.random = seededRandom(1);
  const preset = new ReferencePreset(text, { ...PICTURE, ...inputsAt(FRAMES[0]) }, world);
  const flag = (x: number) => Number(Math.abs(x) >= 1);
  const asRecord = (shape: Values) => ({
    ...shape,
    ...{ ang: shape.ang / (2 * Math.PI), tex_ang: shape.tex_ang / (2 * Math.PI) },
    ...{ textured: flag(shape.textured), additive: flag(shape.additive), thick: flag(shape.thick) },
    sides: Math.min(Math.max(Math.floor(shape.sides), 3), 100),
  });
  for (const frame of FRAMES) {
    preset.frame(inputsAt(frame));
    note(named, `${frame} vertex`, vertices(preset.mesh(ACROSS, DOWN), 1));
    for (const n of FIGURES) note(named, `${frame} shape ${n}`, preset.shape(n).map(asRecord));
    for (const n of FIGURES) note(named, `${frame} wave ${n}`, preset.wave(n, SAMPLES));
  }
  return named;
}

/** Values far off the picture, and places that are not numbers, are left out. */
export function compareDrawing(text: string) {
  const world = new World();
  const [board, exact] = [onBoard(text), byReference(text, world)];
  let noisy: Named[] | undefined;
  const compared = [...exact].filter(([, wanted]) => Math.abs(wanted) < 100);
  const disagreements = compared.flatMap(([name, wanted]) => {
    const found = board.get(name) ?? NaN;
    const unit = /[ _][rgba]2?$/.test(name) ? TOLERANCE.colour : TOLERANCE.place;
    const tolerance = unit * Math.max(1, Math.abs(wanted));
    if (Math.abs(found - wanted) <= tolerance) return [];
    noisy ??= Array.from({ length: 8 }, (_, run) => byReference(text, noisyWorld(run, ROUGHNESS)));
    const sensitive = noisy.some((run) => !(Math.abs(run.get(name)! - wanted) < tolerance / 4));
    return [{ name, found, wanted, sensitive }];
  });
  return { values: compared.length, disagreements, strayed: world.strayed };
}
