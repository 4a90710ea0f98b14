// Table 3.2 of the SoC thesis: the memory bus under load, as the FML meter counts it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BURST_BYTES } from '../../src/emulator/detailed/design';
import { Machine } from '../../src/emulator/machine';
import { CSR_BASE, CsrBlock } from '../../src/emulator/memory/bus';
import { compileOrThrow, Trial, trialBoard } from '../../src/station/live/jobs/trial-run';
import { OPTIONS_2010, setUpAs2010 } from './board-2010';

/** Where Debian's projectm-data keeps the presets that the table names. */
const PRESETS = '/usr/share/projectM/presets/presets_stock';
const METER = CSR_BASE + (CsrBlock.fmlMeter << 12);
const SIX_REFRESHES = 6 * 1_680_000;
const WARM_UP_STEPS = 5;
const MEASURED_STEPS = 15;

/** Bandwidth in Mb/s, occupancy in per cent, and mean access time in cycles. */
type Load = readonly [number, number, number];

const COLUMNS = ['Mb/s', 'occupancy %', 'access cycles'];
const PUBLISHED_IDLE: Load = [292, 7, 5.51];
const PUBLISHED: Readonly<Record<string, Load>> = {
  'Geiss - Bright Fiber Matrix 1': [990, 28, 6.37],
  'Geiss - Swirlie 3': [1080, 32, 6.71],
  'Geiss - Spacedust': [1021, 29, 6.47],
  'Illusion & Rovastar - Snowflake Delight': [1399, 39, 6.28],
  'Rovastar & Idiot24-7 - Balk Acid': [1427, 41, 6.38],
};

function meter(machine: Machine, work: () => void): Load {
  const start = machine.cycles;
  machine.write32(METER, 1);
  work();
  const [strobes, bursts] = [machine.read32(METER + 4), machine.read32(METER + 8)];
  const cycles = machine.cycles - start;
  const bandwidth = (8 * BURST_BYTES * bursts * machine.cyclesPerSecond) / cycles / 1e6;
  return [bandwidth, (100 * strobes) / cycles, (strobes - bursts) / bursts];
}

export function idleLoad(): Load {
  const machine = setUpAs2010(new Machine(OPTIONS_2010));
  return meter(machine, () => machine.run(SIX_REFRESHES));
}

/** Each of these effects is a further pass over the picture, which the firmware of 2010 lacked. */
function withoutLaterEffects(preset: string): string {
  return preset
    .replace(/^fGammaAdj=.*/m, 'fGammaAdj=1')
    .replace(/^(fShader|bBrighten|bDarken|bDarkenCenter|bSolarize|bInvert)=.*/gm, '$1=0');
}

async function rowOf(path: string, thesis: Load): Promise<object> {
  const text = withoutLaterEffects(readFileSync(path, 'latin1'));
  const trial = new Trial(
    await compileOrThrow(path, text),
    trialBoard({ ...OPTIONS_2010, everyFrame: false }),
  );
  const machine = setUpAs2010(trial.player.machine);
  trial.play(WARM_UP_STEPS);
  const load = meter(machine, () => trial.play(MEASURED_STEPS));
  return compared(load, thesis);
}

function compared(model: Load, thesis: Load): Record<string, string> {
  const cells = COLUMNS.map((column, at): [string, string] => {
    const difference = Math.round(100 * (model[at] / thesis[at] - 1));
    return [column, `${Number(model[at].toPrecision(3))} / ${thesis[at]} (${difference}%)`];
  });
  return Object.fromEntries(cells);
}

export async function printMemoryLoads(): Promise<void> {
  if (!existsSync(PRESETS)) throw new Error(`Table 3.2 needs Debian's projectm-data in ${PRESETS}`);
  const rows: Record<string, object> = { Idle: compared(idleLoad(), PUBLISHED_IDLE) };
  for (const [name, thesis] of Object.entries(PUBLISHED))
    rows[name] = await rowOf(join(PRESETS, `${name}.milk`), thesis);
  console.log('Table 3.2: load on the memory bus, model / thesis.');
  console.table(rows);
}
