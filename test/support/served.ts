import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI } from './mistdeck';
import { scratchFolder } from './scratch-folder';
import { until } from './until';

/** Runs the built command until it prints the address of its GUI. */
export async function serve(args: string[], env: NodeJS.ProcessEnv = {}, cli = CLI) {
  const child = spawn(process.execPath, [cli, ...args], {
    env: { ...process.env, MISTDECK_HOME: scratchFolder(), ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  const closed = once(child, 'close');
  await until(() => output.stdout.endsWith('\n') || child.exitCode !== null, 90);
  async function stop() {
    child.kill('SIGTERM');
    return { status: (await closed)[0], ...output };
  }
  return { url: output.stdout.trim(), stop };
}
