import { cpus } from 'node:os';
import { Argument, program } from 'commander';
import { integerBetween, positiveNumber } from '../src/cli/options';
import { benchCalibration } from './calibration';
import { benchCompiler } from './compiler';
import { benchAgreement } from './compiler/agreement';
import { benchCpu, type CpuBenchOptions } from './cpu';
import { benchDesktop, soakDesktop } from './desktop';
import { benchExportDrift, benchExportMemory, benchExportSpeed } from './export';
import { benchFuzz, type FuzzOptions } from './fuzz';
import { benchLive } from './live';
import { benchHighDefinition, benchPatches } from './patches';
import { benchPfpu } from './pfpu';
import { benchSoak, type SoakOptions } from './soak';
import { benchStartUp } from './start-up';
import { sweep, type SweepOptions } from './sweep';
import { benchTexture } from './texture';
import { benchThesis } from './thesis';
import { benchTmu } from './tmu';

type Options = CpuBenchOptions & FuzzOptions & SoakOptions;

const SUITES: Record<string, (options: Options) => unknown> = {
  cpu: benchCpu,
  tmu: () => benchTmu(),
  pfpu: () => benchPfpu(),
  live: benchLive,
  texture: () => benchTexture(),
  thesis: () => benchThesis(),
  calibration: ({ patches }) => benchCalibration(patches),
  compiler: ({ patches }) => benchCompiler(patches),
  agreement: ({ patches }) => benchAgreement(patches),
  fuzz: benchFuzz,
  patches: ({ patches }) => benchPatches(patches),
  hd: ({ patches }) => benchHighDefinition(patches),
  'start-up': () => benchStartUp(),
  export: benchExportSpeed,
  'export-drift': benchExportDrift,
  'export-memory': benchExportMemory,
  soak: benchSoak,
  desktop: benchDesktop,
  'desktop-soak': soakDesktop,
};

/** These take long or need Electron, and run only when named. */
const ON_REQUEST = [
  'thesis',
  'calibration',
  'compiler',
  'agreement',
  'fuzz',
  'export-drift',
  'export-memory',
  'soak',
  'desktop',
  'desktop-soak',
];

async function runSuites(names: string[], options: Options): Promise<void> {
  if (options.elf && !options.until)
    program.error('--elf needs --until, the text that ends its run');
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
  const usual = Object.keys(SUITES).filter((name) => !ON_REQUEST.includes(name));
  for (const name of names.length > 0 ? names : usual) await SUITES[name](options);
}

program
  .command('sweep')
  .description('play every distinct patch of a folder, and list the dead and the slow ones')
  .argument('<folder>')
  .option('--log <file>', 'keep the results here, and carry on from those that it holds')
  .option('--inputs', 'plug in a camera, and raise the volume and every DMX and MIDI fader')
  .option('--sample <count>', 'play only this many, a fair sample', integerBetween(1, 1e6))
  .option(
    '--alive <percent>',
    'fail if fewer of those without shaders live',
    integerBetween(0, 100),
  )
  .action((folder: string, options: SweepOptions) => sweep(folder, options));

program
  .name('npm run bench --')
  .addArgument(
    new Argument('[suites...]', `by default all but ${ON_REQUEST.join(', ')}`).choices(
      Object.keys(SUITES),
    ),
  )
  .option('--qemu <binary>', 'a qemu-system-lm32 to compare the CPU with')
  .option('--elf <file>', 'one more program for the CPU suite')
  .option('--until <text>', 'what that program prints when it is done')
  .option('--runs <count>', 'the CPU suite takes the best of this many', integerBetween(1, 99), 3)
  .option(
    '--minutes <minutes>',
    'CPU time to fuzz for, or how long to soak the desktop application',
    positiveNumber,
    10,
  )
  .option('--seed <number>', "the fuzzers' seed (default: a new one)", integerBetween(0, 2 ** 30))
  .option('--only <text>', 'fuzz only the test files with this in their path')
  .option(
    '--patches <folder>',
    'for patches, hd, calibration and the soaks (default: the built-in ones), compiler and agreement (default: projectm-data)',
  )
  .option('--hours <hours>', 'the show time of the soak', positiveNumber, 8)
  .option('--small', 'soak with a small picture, which takes far less time')
  .action(runSuites)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
