import { type Command, Option } from 'commander';
import type { ClockName } from '../../emulator/clock';
import { hex32 } from '../../emulator/cpu/disassemble';
import type { Engine } from '../../emulator/device';
import type { ModelName } from '../../emulator/system';
import { describeAddress } from '../../station/boot/symbols';
import { type BoardRequest, openBoard } from '../../station/debug/open-board';
import { pace } from '../../station/debug/pacing';
import { clockOption, engineOption, modelOption, positiveNumber } from '../options';
import type { Attached, Attachment } from './attachment';
import { BoardRun } from './board-run';
import { serialConsole } from './console';
import { gdb } from './gdb';
import { network } from './network';
import { sampling } from './sampling';
import { saveSnapshot } from './save-snapshot';
import { screenshot } from './screenshot';
import { serialBoot } from './serial-boot';
import { sockets } from './sockets';
import { soundInput } from './sound-input';
import { storage } from './storage';
import { timedActions } from './timed-actions';
import { packetCapture, textTrace } from './traces';
import { verdict } from './verdict';

/** Attached in this order, and closed in the opposite one. */
const ATTACHMENTS: readonly Attachment<object>[] = [
  screenshot,
  saveSnapshot,
  storage,
  sockets,
  soundInput,
  network,
  packetCapture,
  serialConsole,
  verdict,
  serialBoot,
  timedActions,
  textTrace,
  sampling,
  gdb,
];

interface RunOptions {
  engine: Engine;
  clock: ClockName;
  model: ModelName;
  bios?: string;
  rescue?: boolean;
  textureCore?: boolean;
  initrd?: string;
  append?: string;
  flashFile?: string;
  sfl?: string;
  tftp?: string;
  seconds?: number;
  until?: string;
  script?: string;
  timeout?: number;
  symbols?: string[];
  speed?: number;
}

function parseSpeed(text: string): number {
  return text === 'max' ? Infinity : positiveNumber(text);
}

function bootRequest(image: string | undefined, options: RunOptions): BoardRequest {
  const { bios, rescue, flashFile, initrd, append, sfl, tftp, symbols } = options;
  const kernel = sfl === undefined ? { initrd, commandLine: append } : {};
  return {
    image,
    bios,
    rescue,
    flashFile,
    symbols,
    withoutRenderer: Boolean(sfl ?? tftp),
    ...kernel,
  };
}

async function closeAll(attached: readonly Attached[]): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const each of [...attached].reverse()) {
    try {
      await each.close?.();
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

async function runBoard(image: string | undefined, options: RunOptions): Promise<void> {
  const { engine, clock, model, textureCore } = options;
  const run = new BoardRun(
    openBoard(bootRequest(image, options), { engine, clock, model, textureCore, skipIdle: true }),
  );
  const { machine, symbols, errors } = run;
  machine.onWarning = ({ cause, pc, address }) =>
    console.error(
      `mistdeck: warning: ${cause}: address ${hex32(address)}, PC ${describeAddress(symbols, pc)}`,
    );

  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => run.finish());

  const attached: Attached[] = [];
  try {
    for (const attachment of ATTACHMENTS) attached.push(await attachment.attach(run, options));
    const hasEnd =
      (options.seconds ?? options.until ?? options.script ?? options.timeout) !== undefined;
    const isLive = !hasEnd || attached.some((each) => each.needsRealTime);
    await pace({
      speed: () => options.speed ?? (isLive ? 1 : Infinity),
      seconds: () => machine.cycles / machine.cyclesPerSecond,
      advance: (seconds) => run.runSlice(seconds, options.seconds ?? Infinity),
      poll: () => attached.forEach((each) => each.poll?.()),
    });
  } catch (error) {
    errors.push(error);
  }
  errors.push(...(await closeAll(attached)));
  if (errors.length > 0) throw errors[0];
  process.exitCode = run.exitStatus;
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('run a program on the board, with its UART on standard input and output')
    .argument(
      '[image]',
      'ELF, raw binary (at 0x40000000), .fbi, .fbiz, whole flash image or snapshot',
    )
    .option('--bios <file>', 'boot this BIOS from the reset vector, with the image in flash')
    .option('--rescue', 'start from the rescue vector')
    .option('--initrd <file>', 'for a Linux kernel')
    .option('--append <text>', "a Linux kernel's command line")
    .option('--texture-core', 'fit the procedural texture core, which the stock board lacks')
    .option(
      '--symbols <elf>',
      'take names from this file too (repeatable)',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .addOption(engineOption())
    .addOption(clockOption('stock'))
    .addOption(modelOption())
    .option('--seconds <seconds>', "stop after this much of the board's time", positiveNumber)
    .addOption(
      new Option(
        '--speed <factor|max>',
        'times real time (default: max if an option sets an end, unless on a terminal; else 1)',
      ).argParser(parseSpeed),
    )
    .action(runBoard);
  for (const option of ATTACHMENTS.flatMap((attachment) => attachment.options()))
    command.addOption(option);
}
