// The CPU on our workloads and on any ELF, beside the interpreter and, given its path, QEMU.
import { basename } from 'node:path';
import { BOARD_HZ } from '../src/emulator/clock';
import { Machine } from '../src/emulator/machine';
import { bootBoard } from '../src/station/boot/boot-board';
import { assetPath } from '../src/station/package-info';
import { type CommandLine, mistdeck, qemu, type Transcript, transcribe } from './cpu/emulators';

export interface CpuBenchOptions {
  readonly qemu?: string;
  readonly elf?: string;
  /** What the ELF prints when it is done. */
  readonly until?: string;
  readonly runs: number;
}

interface Span {
  readonly name: string;
  readonly result: string;
  readonly time: number;
}

type Divider = (transcript: Transcript) => Span[];

function markedSpans({ text, times }: Transcript): Span[] {
  return [...text.matchAll(/^(.+) \[\] (\w+)/gm)].map(({ 1: name, 2: result, index }) => {
    const mark = index + name.length + 1;
    return { name, result, time: times[mark + 1] - times[mark] };
  });
}

/** The same transcript, timed by the board's own clock. */
function onTheBoard(image: string, end: string): Transcript {
  const machine = new Machine();
  const times: number[] = [];
  let text = '';
  machine.uart.onTransmit = (byte) => {
    text += String.fromCharCode(byte);
    times.push(machine.cycles / BOARD_HZ);
    if (text.endsWith(end)) machine.stop();
  };
  bootBoard(machine, { image });
  machine.run(3600 * BOARD_HZ);
  return { text, times };
}

async function compare(
  image: string,
  end: string,
  divide: Divider,
  options: CpuBenchOptions,
): Promise<object[]> {
  const board = divide(onTheBoard(image, end));
  const commands: CommandLine[] = [mistdeck(image, 'jit'), mistdeck(image, 'interpreter')];
  if (options.qemu) commands.push(qemu(options.qemu, image));
  const best = commands.map(() => board.map(() => Infinity));
  for (let run = 0; run < options.runs; run++) {
    for (const [which, command] of commands.entries()) {
      if (run > 0 && command.includes('interpreter')) continue;
      divide(await transcribe(command, end)).forEach(({ name, result, time }, index) => {
        if (result !== board[index].result) throw new Error(`${command[0]} disagrees on ${name}`);
        best[which][index] = Math.min(best[which][index], time);
      });
    }
  }
  const [jit, interpreter, peer] = best;
  const rounded = (value: number): number => Number(value.toPrecision(3));
  return board.map(({ name, time }, index) => ({
    workload: name,
    'JIT, s': rounded(jit[index]),
    'JIT / interpreter': rounded(interpreter[index] / jit[index]),
    'JIT / board': rounded(time / jit[index]),
    'interpreter / board': rounded(time / interpreter[index]),
    ...(peer && {
      'QEMU, s': rounded(peer[index]),
      'JIT / QEMU': rounded(peer[index] / jit[index]),
    }),
  }));
}

export async function benchCpu(options: CpuBenchOptions): Promise<void> {
  const rows = await compare(
    assetPath('firmware', 'workloads.bin'),
    'finished',
    markedSpans,
    options,
  );
  const { elf, until } = options;
  if (elf && until) {
    // From the command to the text, so the emulator's own start-up counts.
    const whole: Divider = ({ text, times }) => [
      { name: basename(elf), result: '', time: times[text.indexOf(until)] },
    ];
    rows.push(...(await compare(elf, until, whole, options)));
  }
  console.log('CPU: ratios are of speed');
  console.table(rows);
}
