// The patch compiler on a library: its speed, its schedules, and how near it comes to exact results.
import { compilePatch, dialectOf } from '../src/patch/compile';
import type { PassStatistics } from '../src/patch/compiled-patch';
import { TRIALS, worstError } from '../test/patch/support/accuracy';
import { distinctPatches } from '../test/patch/support/corpus';
import { cyclesWithFill, MILK_CORPUS, vertexPassOf } from './compiler/passes';
import { printPfpuTables } from './thesis/pfpu-tables';

const FRAME_MS = 1000 / 30;
const ERROR_SAMPLES = 50_000;

function spread(values: readonly number[], digits: number): Record<string, number> {
  const sorted = [...values].sort((a, b) => a - b);
  const at = (share: number): number =>
    Number(sorted[Math.floor(share * (sorted.length - 1))]?.toFixed(digits));
  return { count: sorted.length, median: at(0.5), '90%': at(0.9), '99%': at(0.99), most: at(1) };
}

function printErrors(): void {
  const rows = Object.entries(TRIALS).map(([name, trial]) => {
    const [once, repeated] = [false, true].map((each) =>
      worstError(trial, each, ERROR_SAMPLES).toExponential(1),
    );
    return [name, { over: trial.range, relative: trial.relative ?? false, once, repeated }];
  });
  console.log(`The largest error of each .milk function in ${ERROR_SAMPLES} samples.`);
  console.table(Object.fromEntries(rows));
}

export async function benchCompiler(folder: string = MILK_CORPUS): Promise<void> {
  const times: number[] = [];
  const passes: Record<string, PassStatistics[]> = {
    vertex: [],
    'once a frame': [],
    'point or instance': [],
  };
  for (const { file, text } of await distinctPatches(folder)) {
    const start = process.cpuUsage();
    const { patch } = compilePatch(text, dialectOf(file) ?? 'milk');
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
    if (!patch) continue;
    const vertex = vertexPassOf(patch, text);
    for (const pass of patch.passes) {
      // A shape with no code of its own has a pass that does nothing.
      if (pass.instructions === 1) continue;
      if (!pass.repeated) passes['once a frame'].push(pass);
      else if (pass.program !== 'mesh') passes['point or instance'].push(pass);
      else if (pass === vertex) passes.vertex.push(pass);
    }
  }
  const kinds = Object.entries({ ...passes, 'all of these': Object.values(passes).flat() });
  const perInstruction = (
    all: PassStatistics[],
    cyclesOf = ({ cycles }: PassStatistics): number => cycles,
  ): Record<string, number> =>
    spread(
      all.map((pass) => cyclesOf(pass) / pass.instructions),
      3,
    );
  console.log(`The distinct patches in ${folder}, each compiled once, in CPU time.`);
  console.table({
    'ms to compile': spread(times, 1),
    'in frames at 30 a second': spread(
      times.map((time) => time / FRAME_MS),
      2,
    ),
    ...Object.fromEntries(kinds.map(([kind, all]) => [`CPI: ${kind}`, perInstruction(all)])),
    'CPI: vertex, with fill': perInstruction(passes.vertex, cyclesWithFill),
    'cycles a vertex, with fill': spread(passes.vertex.map(cyclesWithFill), 0),
  });
  printPfpuTables();
  printErrors();
}
