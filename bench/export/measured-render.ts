// Runs `mistdeck render` and reads what it and its ffmpeg cost from /proc, so on Linux only.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/station/package-info';

const SAMPLE_MS = 200;
const TICKS_A_SECOND = 100;

export interface Usage {
  cpuSeconds: number;
  peakMegabytes: number;
}

export interface RenderCost {
  wallSeconds: number;
  mistdeck: Usage;
  ffmpeg: Usage;
}

/** Empty once the process has gone. */
function readProc(pid: number | string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function sample(pid: number | string, usage: Usage): void {
  const [user = 0, system = 0] = readProc(pid, 'stat').split(') ')[1]?.split(' ').slice(11) ?? [];
  const kilobytes = Number(/VmHWM:\s*(\d+)/.exec(readProc(pid, 'status'))?.[1] ?? 0);
  usage.cpuSeconds = Math.max(usage.cpuSeconds, (Number(user) + Number(system)) / TICKS_A_SECOND);
  usage.peakMegabytes = Math.max(usage.peakMegabytes, kilobytes / 1024);
}

export async function measuredRender(args: string[]): Promise<RenderCost> {
  if (!existsSync('/proc/self/stat')) throw new Error('This suite needs Linux.');
  const started = performance.now();
  const [mistdeck, ffmpeg] = [0, 1].map(() => ({ cpuSeconds: 0, peakMegabytes: 0 }));
  const child = spawn(process.execPath, [join(packageRoot, 'dist', 'cli.js'), 'render', ...args], {
    stdio: 'inherit',
  });
  const { pid = 0 } = child;
  const timer = setInterval(() => {
    sample(pid, mistdeck);
    for (const each of readProc(pid, `task/${pid}/children`).match(/\d+/g) ?? [])
      sample(each, ffmpeg);
  }, SAMPLE_MS);
  const [status] = await once(child, 'exit').finally(() => clearInterval(timer));
  if (status !== 0) throw new Error('The render failed.');
  return { wallSeconds: (performance.now() - started) / 1000, mistdeck, ffmpeg };
}
