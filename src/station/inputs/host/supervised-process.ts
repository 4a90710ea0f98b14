import { type ChildProcess, fork } from 'node:child_process';
import { causeOf, type LinkStatus } from '../status';
import type { HostMessage } from './messages';

const TICK_MILLISECONDS = 200;
const SILENT_TICKS_WHEN_READY = 5;
const SILENT_TICKS_WHEN_STARTING = 75;
const TICKS_BETWEEN_TRIES = 5;
const MAX_UNSENT = 50;

export interface HostOptions<Data> {
  script: string;
  job: unknown;
  /** What the process is called in messages, such as "Audio capture". */
  name: string;
  env?: Record<string, string>;
  onData?(data: Data): void;
}

/**
 * Keeps a native module in a child process, where its crashes and hangs cannot stop the show.
 * Starting afresh is also how it finds a device that has been plugged in again.
 */
export class SupervisedProcess<Data> {
  status: LinkStatus = { state: 'starting', message: 'Starting' };
  private child: ChildProcess | null = null;
  // Counted in ticks rather than by the clock, so that a busy parent does not blame its child.
  private ticksLeft = 0;
  private unsent = 0;
  private readonly timer = setInterval(() => this.tick(), TICK_MILLISECONDS);

  constructor(private readonly options: HostOptions<Data>) {
    this.start();
  }

  get pid(): number | null {
    return this.child?.pid ?? null;
  }

  /** Drops the data, and says so, when the child is not there to take it. */
  send(data: Uint8Array | Int16Array): boolean {
    if (this.status.state !== 'ready' || !this.child || this.unsent >= MAX_UNSENT) return false;
    this.unsent++;
    this.child.send(data, () => this.unsent--);
    return true;
  }

  close(): void {
    clearInterval(this.timer);
    this.kill();
  }

  private start(): void {
    const { script, job, name, env } = this.options;
    this.ticksLeft = SILENT_TICKS_WHEN_STARTING;
    try {
      const child = fork(script, [JSON.stringify(job)], {
        env: { ...process.env, ...env, ELECTRON_RUN_AS_NODE: '1' },
        execArgv: [],
        serialization: 'advanced',
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      });
      this.child = child;
      const lose = (cause: string): void => {
        if (this.child === child) this.wait(`${name} stopped (${cause}); starting it again`);
      };
      child.on('message', (message) => {
        if (this.child === child) this.receive(message as HostMessage<Data>);
      });
      child.on('error', (error) => lose(causeOf(error)));
      child.on('exit', (code, signal) => lose(signal ?? `exit status ${code}`));
    } catch (error) {
      this.wait(`${name} could not start (${causeOf(error)}); trying again`);
    }
  }

  private receive(message: HostMessage<Data>): void {
    if (message.type === 'status') {
      const { status } = message;
      if (status.state === 'waiting') return this.wait(status.message);
      this.status = status;
      if (status.state === 'unavailable') return this.close();
    }
    if (this.status.state === 'ready') this.ticksLeft = SILENT_TICKS_WHEN_READY;
    if (message.type === 'data') this.options.onData?.(message.data);
  }

  private tick(): void {
    if (--this.ticksLeft > 0) return;
    if (this.child) this.wait(`${this.options.name} stopped answering; starting it again`);
    else this.start();
  }

  private wait(message: string): void {
    this.kill();
    this.ticksLeft = this.status.state === 'ready' ? 1 : TICKS_BETWEEN_TRIES;
    this.status = { state: 'waiting', message };
  }

  private kill(): void {
    this.child?.kill('SIGKILL');
    this.child = null;
  }
}

/** Runs a job that answers once. Null if it fails instead. */
export function askHost<Data>(options: Omit<HostOptions<Data>, 'onData'>): Promise<Data | null> {
  return new Promise((resolve) => {
    const finish = (answer: Data | null): void => {
      clearInterval(timer);
      host.close();
      resolve(answer);
    };
    const host = new SupervisedProcess<Data>({ ...options, onData: finish });
    const timer = setInterval(() => host.status.state === 'starting' || finish(null), 50);
  });
}
