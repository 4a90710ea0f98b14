import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Engine } from '../../src/emulator/device';
import { packageRoot } from '../../src/station/package-info';

const TIMEOUT_MS = 300_000;

export type CommandLine = readonly [program: string, ...rest: string[]];

export interface Transcript {
  readonly text: string;
  /** For each character, the seconds from the command's start to its arrival. */
  readonly times: readonly number[];
}

export function mistdeck(image: string, engine: Engine): CommandLine {
  const cli = join(packageRoot, 'dist', 'cli.js');
  return [process.execPath, cli, 'run', image, '--engine', engine, '--speed', 'max'];
}

export function qemu(binary: string, image: string): CommandLine {
  const headless = ['-display', 'none', '-monitor', 'none', '-net', 'none', '-serial', 'stdio'];
  return [binary, '-M', 'milkymist', ...headless, '-kernel', image];
}

/** Runs an emulator until its UART has printed `end`. */
export async function transcribe(
  [program, ...rest]: CommandLine,
  end: string,
): Promise<Transcript> {
  const started = performance.now();
  const env = { ...process.env, QEMU_AUDIO_DRV: 'none' };
  const child = spawn(program, rest, {
    stdio: ['ignore', 'pipe', 'inherit'],
    env,
    timeout: TIMEOUT_MS,
  });
  const times: number[] = [];
  let text = '';
  child.stdout.on('data', (bytes: Buffer) => {
    text += bytes.toString('latin1');
    while (times.length < text.length) times.push((performance.now() - started) / 1000);
    if (text.includes(end)) child.kill('SIGKILL');
  });
  await once(child, 'close');
  if (!text.includes(end)) throw new Error(`${program} ended before it printed "${end}"`);
  return { text, times };
}
