import { type Command, Option } from 'commander';
import type { ClockName } from '../../emulator/clock';
import { hex32 } from '../../emulator/cpu/disassemble';
import type { Engine } from '../../emulator/device';
import { Machine } from '../../emulator/machine';
import type { ModelName } from '../../emulator/system';
import { bootBoard, type BootRequest } from '../../station/boot/boot-board';
import { describeAddress } from '../../station/boot/symbols';
import { clockOption, engineOption, modelOption, positiveNumber } from '../options';
import { Agenda } from './agenda';
import type { Attached, Attachment, Run } from './attachment';
import { serialConsole } from './console';
import { network } from './network';
import { pace } from './pacing';
import { screenshot } from './screenshot';
import { serialBoot } from './serial-boot';
import { sockets } from './sockets';
import { soundInput } from './sound-input';
import { storage } from './storage';
import { timedActions } from './timed-actions';

/** Attached in this order, and closed in the opposite one. */
const ATTACHMENTS: readonly Attachment<object>[] = [
  screenshot,
  storage,
  sockets,
  soundInput,
  network,
  serialConsole,
  serialBoot,
  timedActions,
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
  speed?: number;
}

function parseSpeed(text: string): number {
  return text === 'max' ? Infinity : positiveNumber(text);
}

function bootRequest(image: string | undefined, options: RunOptions): BootRequest {
  const { bios, rescue, flashFile, initrd, append, sfl, tftp } = options;
  const kernel = sfl === undefined ? { initrd, commandLine: append } : {};
  return { image, bios, rescue, flashFile, withoutRenderer: Boolean(sfl ?? tftp), ...kernel };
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
  const machine = new Machine({ engine, clock, model, textureCore, skipIdle: true });
  const { symbols } = bootBoard(machine, bootRequest(image, options));
  machine.onWarning = ({ cause, pc, address }) =>
    console.error(
      `mistdeck: warning: ${cause}: address ${hex32(address)}, PC ${describeAddress(symbols, pc)}`,
    );

  const errors: unknown[] = [];
  let finished = false;
  const finish = (failure?: string): void => {
    finished = true;
    if (failure !== undefined) errors.push(new Error(failure));
    machine.stop();
  };
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => finish());

  const agenda = new Agenda(machine);
  const run: Run = { machine, symbols, finish, at: (seconds, task) => agenda.add(seconds, task) };
  const end = machine.cycles + (options.seconds ?? Infinity) * machine.cyclesPerSecond;
  const advance = async (seconds: number): Promise<boolean> => {
    await agenda.doDueTasks();
    if (finished || machine.cycles >= end) return false;
    const stop = Math.min(end, agenda.nextCycle);
    machine.run(Math.min(seconds * machine.cyclesPerSecond, stop - machine.cycles));
    return true;
  };
  const attached: Attached[] = [];
  try {
    for (const attachment of ATTACHMENTS) attached.push(await attachment.attach(run, options));
    const hasEnd = options.seconds !== undefined || options.until !== undefined;
    const isLive = !hasEnd || attached.some((each) => each.needsRealTime);
    const poll = (): void => attached.forEach((each) => each.poll?.());
    await pace({ advance, poll }, options.speed ?? (isLive ? 1 : Infinity));
  } catch (error) {
    errors.push(error);
  }
  errors.push(...(await closeAll(attached)));
  if (errors.length > 0) throw errors[0];
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('run a program on the board, with its UART on standard input and output')
    .argument('[image]', 'ELF, raw binary (at 0x40000000), .fbi, .fbiz or whole flash image')
    .option('--bios <file>', 'boot this BIOS from the reset vector, with the image in flash')
    .option('--rescue', 'start from the rescue vector')
    .option('--initrd <file>', 'for a Linux kernel')
    .option('--append <text>', "a Linux kernel's command line")
    .option('--texture-core', 'fit the procedural texture core, which the stock board lacks')
    .addOption(engineOption())
    .addOption(clockOption('stock'))
    .addOption(modelOption())
    .option('--seconds <seconds>', "stop after this much of the board's time", positiveNumber)
    .addOption(
      new Option(
        '--speed <factor|max>',
        'times real time (default: max with --seconds or --until, unless on a terminal; else 1)',
      ).argParser(parseSpeed),
    )
    .action(runBoard);
  for (const option of ATTACHMENTS.flatMap((attachment) => attachment.options()))
    command.addOption(option);
}
