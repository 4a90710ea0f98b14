import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../support/until';

/** A PulseAudio server of the test's own, with one null sink, listening on `socket` in a folder. */
export async function startPulseAudio(folder: string) {
  const socket = join(folder, 'socket');
  const modules = [
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
    'module-null-sink rate=48000 norewinds=1',
  ];
  const options = ['-n', '--exit-idle-time=-1', '--use-pid-file=no', '--disable-shm'];
  const server = spawn('pulseaudio', [...options, ...modules.map((module) => `--load=${module}`)], {
    env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder },
    stdio: 'ignore',
  });
  await until(() => existsSync(socket));
  return server;
}
