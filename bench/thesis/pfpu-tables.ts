// Tables 6.2 and 6.4 of the SoC thesis: the scheduler's results, and what operations cost.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Dialect } from '../../src/patch/built-ins';
import { compilePatch } from '../../src/patch/compile';
import type { PassStatistics } from '../../src/patch/compiled-patch';
import { decodeText } from '../../src/station/decode-text';
import { cyclesWithFill, MILK_CORPUS, vertexPassOf } from '../compiler/passes';

/** Table 6.2: the file in Debian's projectm-data, then instructions and cycles in the thesis. */
export const PUBLISHED_SCHEDULES: Readonly<Record<string, [string | null, number, number]>> = {
  Default: [null, 192, 259],
  'The Tunnel': ['presets_projectM/Fvese - The Tunnel (Final Stage Mix).milk', 208, 286],
  'Warp of Dali 1': ['presets_milkdrop/Geiss - Warp Of Dali 1.milk', 220, 292],
  'Digital Flame': ['presets_projectM/Krash - Digital Flame.milk', 216, 293],
  'Wormhole Pillars': [
    'presets_bltc201/Unchained & Rovastar - Wormhole Pillars (Hall of Shadows mix).milk',
    231,
    326,
  ],
};

/** Table 6.4: an expression, and its instructions in the thesis. */
export const PUBLISHED_COSTS: Readonly<Record<string, [string, number]>> = {
  Addition: ['x + y', 1],
  Multiplication: ['x * y', 1],
  Sine: ['sin(x)', 3],
  'Inverse square root': ['invsqrt(x)', 11],
  'Square root': ['sqrt(x)', 12],
  Division: ['x / y', 15],
};

function vertexPass(text: string, dialect: Dialect): PassStatistics {
  const { patch } = compilePatch(text, dialect);
  const pass = patch && vertexPassOf(patch, text);
  if (!pass) throw new Error('The patch has no vertex program of one pass.');
  return pass;
}

/** The instructions that an expression adds to a vertex program. */
export function costOf(expression: string, dialect: Dialect): number {
  // The product keeps the guards on the way into the mesh the same for every expression.
  const withCode = (code: string): number =>
    vertexPass(`per_pixel_1=dy = x - y; dx = (${code}) * rad`, dialect).instructions;
  return withCode(expression) - withCode('x');
}

export function printSchedules(): void {
  if (!existsSync(MILK_CORPUS)) throw new Error("Table 6.2 needs Debian's package projectm-data.");
  const rows = Object.entries(PUBLISHED_SCHEDULES).map(([name, [file, instructions, cycles]]) => {
    const pass = file
      ? vertexPass(decodeText(readFileSync(join(MILK_CORPUS, file))), 'milk')
      : vertexPass('', 'fnp');
    const row = {
      instructions: `${pass.instructions} / ${instructions}`,
      cycles: `${pass.cycles} / ${cycles}`,
      CPI: `${(pass.cycles / pass.instructions).toFixed(2)} / ${(cycles / instructions).toFixed(2)}`,
      'our cycles with fill': Math.round(cyclesWithFill(pass)),
    };
    return [name, row] as const;
  });
  console.log('Table 6.2: vertex programs, ours / thesis.');
  console.log(
    'Ours are the whole .milk presets (the thesis simplified two), on latencies of 5 and 7 (it had 4 and 5).',
  );
  console.table(Object.fromEntries(rows));
}

export function printCosts(): void {
  const rows = Object.entries(PUBLISHED_COSTS).map(([name, [expression, thesis]]) => [
    name,
    { thesis, '.fnp': costOf(expression, 'fnp'), '.milk': costOf(expression, 'milk') },
  ]);
  console.log(
    "Table 6.4: instructions for each vertex. Those of .milk guard against the PFPU's quirks.",
  );
  console.table(Object.fromEntries(rows));
}

export function printPfpuTables(): void {
  printSchedules();
  printCosts();
}
