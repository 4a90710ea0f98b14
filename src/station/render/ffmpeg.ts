import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

const PROBE_TIMEOUT_MS = 30_000;

function installedWithUs(): string[] {
  try {
    return [(createRequire(__filename)('@ffmpeg-installer/ffmpeg') as { path: string }).path];
  } catch {
    // It is optional, and not built for every processor.
    return [];
  }
}

async function hasEncoders(program: string, encoders: readonly string[]): Promise<boolean> {
  const options = { timeout: PROBE_TIMEOUT_MS, windowsHide: true };
  return promisify(execFile)(program, ['-hide_banner', '-encoders'], options).then(
    ({ stdout }) => encoders.every((name) => stdout.includes(` ${name} `)),
    () => false,
  );
}

/** The ffmpeg on the PATH, unless it lacks these encoders, as some distributions' builds do. */
export async function findFfmpeg(encoders: readonly string[]): Promise<string> {
  for (const program of ['ffmpeg', ...installedWithUs()])
    if (await hasEncoders(program, encoders)) return program;
  throw new Error(
    `Video needs an ffmpeg with ${encoders.join(' and ')}. There is none on the PATH, and none ` +
      'was installed with Mistdeck. Install ffmpeg, or write PNG frames to a folder.',
  );
}
