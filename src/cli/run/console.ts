import { once } from 'node:events';
import { fstatSync } from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { InvalidArgumentError, Option } from 'commander';
import { intercept } from '../../emulator/debug/intercept';
import type { Uart } from '../../emulator/devices/uart';
import type { Attached, Attachment, Run } from './attachment';

const CONTROL_C = 3;
const LINE_FEED = 10;
/** Reading pauses while this many bytes are waiting for the guest. */
const MAX_BACKLOG = 1 << 16;
/** Piped input that is there this soon after the command starts reaches the guest at the same cycle every run. */
const INPUT_GRACE_MS = 150;

interface Options {
  until?: string;
}

function someText(text: string): string {
  if (text === '') throw new InvalidArgumentError('Expected some text.');
  return text;
}

/** Says when the bytes fed to it have just spelled the text. */
function watchFor(text: string): (byte: number) => boolean {
  const wanted = Buffer.from(text);
  const recent = Buffer.alloc(wanted.length);
  return (byte) => {
    recent.copyWithin(0, 1)[recent.length - 1] = byte;
    return recent.equals(wanted);
  };
}

/** Lasts until what was there in time has been read. A pipe that stays silent costs no more. */
async function grace(uart: Uart): Promise<void> {
  const waited = fstatSync(process.stdin.fd).isFile() ? 0 : performance.now();
  await sleep(Math.max(0, INPUT_GRACE_MS - waited));
  for (let before = -1; before !== uart.backlog; await nextTurn()) {
    before = uart.backlog;
    await nextTurn();
  }
}

async function connectInput(uart: Uart, interrupt: () => void): Promise<void> {
  const { stdin } = process;
  if (stdin.isTTY) stdin.setRawMode(true);
  stdin.on('error', () => {});
  stdin.on('data', (bytes: Buffer) => {
    if (stdin.isTTY && bytes.includes(CONTROL_C)) interrupt();
    else uart.receive(bytes);
    if (uart.backlog > MAX_BACKLOG) stdin.pause();
  });
  if (stdin.isTTY) return;
  const ended = once(stdin, 'end').catch(() => {});
  await Promise.race([ended, grace(uart)]);
}

async function attach({ machine, finish }: Run, { until }: Options): Promise<Attached> {
  const output: number[] = [];
  const isComplete = until === undefined ? () => false : watchFor(until);
  let appeared = until === undefined;
  const flush = (): void => {
    if (output.length > 0) process.stdout.write(Buffer.from(output.splice(0)));
  };
  let isMidLine = false;
  /** Before a message or the shell's prompt. A pipe gets the guest's bytes and no others. */
  const endLine = (): void => {
    if (isMidLine && process.stdout.isTTY) output.push(LINE_FEED);
    isMidLine = false;
    flush();
  };
  intercept(machine, 'onWarning', (show) => (warning) => {
    endLine();
    show(warning);
  });
  machine.uart.onTransmit = (byte) => {
    output.push(byte);
    isMidLine = byte !== LINE_FEED;
    if (!isComplete(byte)) return;
    appeared = true;
    finish();
  };
  await connectInput(machine.uart, finish);
  return {
    needsRealTime: process.stdin.isTTY,
    poll(): void {
      flush();
      if (machine.uart.backlog < MAX_BACKLOG) process.stdin.resume();
    },
    close(): void {
      endLine();
      if (process.stdin.isTTY) process.stdin.setRawMode(false);
      process.stdin.destroy();
      const seconds = Number((machine.cycles / machine.cyclesPerSecond).toFixed(3));
      if (!appeared)
        throw new Error(
          `${JSON.stringify(until)} did not appear in ${seconds} s of the board's time`,
        );
    },
  };
}

/** The UART, on standard input and output. */
export const serialConsole: Attachment<Options> = {
  options: () => [
    new Option(
      '--until <text>',
      'stop when the UART has printed this; fail if it never does',
    ).argParser(someText),
  ],
  attach,
};
