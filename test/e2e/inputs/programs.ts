import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';

export async function stop(child: ChildProcess) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill('SIGTERM');
  await once(child, 'exit');
}

/** Outside programs that a test starts, and that must all end with it. */
export class Programs {
  private readonly running: ChildProcess[] = [];

  start(command: string, ...args: string[]) {
    const child = spawn(command, args, { stdio: 'ignore' });
    this.running.push(child);
    return child;
  }

  async stopAll() {
    await Promise.all(this.running.splice(0).map(stop));
  }
}
