import { cpus } from 'node:os';
import { Argument, program } from 'commander';
import { integerBetween } from '../src/cli/options';
import { benchCpu, type CpuBenchOptions } from './cpu';
import { benchLive } from './live';
import { benchPfpu } from './pfpu';
import { benchTexture } from './texture';
import { benchTmu } from './tmu';

type Options = CpuBenchOptions;

const SUITES: Record<string, (options: Options) => unknown> = {
  cpu: benchCpu,
  tmu: () => benchTmu(),
  pfpu: () => benchPfpu(),
  live: benchLive,
  texture: () => benchTexture(),
};

async function runSuites(names: string[], options: Options): Promise<void> {
  if (options.elf && !options.until)
    program.error('--elf needs --until, the text that ends its run');
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
  for (const name of names.length > 0 ? names : Object.keys(SUITES)) await SUITES[name](options);
}

program
  .name('npm run bench --')
  .addArgument(new Argument('[suites...]', 'all by default').choices(Object.keys(SUITES)))
  .option('--qemu <binary>', 'a qemu-system-lm32 to compare the CPU with')
  .option('--elf <file>', 'one more program for the CPU suite')
  .option('--until <text>', 'what that program prints when it is done')
  .option('--runs <count>', 'the CPU suite takes the best of this many', integerBetween(1, 99), 3)
  .action(runSuites)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
