// Holds the board's per-frame variables against the double-precision evaluator's.
import { World } from '../reference/equations';
import { ReferencePreset, seededRandom } from '../reference/preset';
import type { Values } from './patch-runner';

/** Of the value, or of 1 for a smaller value. */
export const TOLERANCE = 1e-4;
const NOISY_RUNS = 12;
const STORABLE = { least: 2 ** -94, greatest: 2 ** 120 };

const errorOf = (found: number, wanted: number) =>
  Math.abs(found - wanted) / Math.max(1, Math.abs(wanted));

/** A world in which results that a float cannot hold are off by a few units in its last place. */
export function noisyWorld(run: number, roughness = 1) {
  const world = new World();
  const noise = seededRandom(1000 + run);
  // The first runs lean one way, as truncation does; the others scatter.
  const lean = () => [-1, 1][run] ?? 2 * noise() - 1;
  world.round = (x, op) => {
    if (!Number.isFinite(x)) return x;
    const size = Math.abs(x) < STORABLE.least ? 0 : Math.min(Math.abs(x), STORABLE.greatest);
    if (Math.fround(x) === x) return Math.sign(x) * size;
    if (op === 'number') return Math.fround(Math.sign(x) * size);
    const units = /^[-+*/]$/.test(op) ? 2 : 8;
    return Math.sign(x) * size * (1 + roughness * units * lean() * 2 ** -23);
  };
  return world;
}

export interface Disagreement {
  frame: number;
  name: string;
  found: number;
  wanted: number;
  /** Rounding to single precision moves the evaluator's own value about as far. */
  sensitive: boolean;
}

/** `frames` has every variable of each frame, and `inputs` what the board was given for it. */
export function compareFrames(text: string, inputs: Values[], frames: Values[], seed = 1) {
  const play = (world: World) => {
    world.random = seededRandom(seed);
    const preset = new ReferencePreset(text, inputs[0], world);
    return frames.map((found, frame) => {
      const variables = preset.frame(inputs[frame]);
      return Object.keys(found).map((name) => variables.get(name.slice(0, 16)));
    });
  };
  const world = new World();
  const exact = play(world);
  let noisy: number[][][] | undefined;
  const disagreements: Disagreement[] = [];
  frames.forEach((variables, frame) =>
    Object.entries(variables).forEach(([name, found], at) => {
      const wanted = exact[frame][at];
      const error = errorOf(found, wanted);
      if (error <= TOLERANCE) return;
      noisy ??= Array.from({ length: NOISY_RUNS }, (_, run) => play(noisyWorld(run)));
      const sensitive = noisy.some(
        (run) => errorOf(run[frame][at], wanted) >= Math.min(error / 4, 100 * TOLERANCE),
      );
      disagreements.push({ frame, name, found, wanted, sensitive });
    }),
  );
  return { values: exact.flat().length, disagreements, strayed: world.strayed };
}
