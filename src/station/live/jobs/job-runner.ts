import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../package-info';
import type { JobReply, Jobs } from './job-process';

/** A background job may wait long for its share of a busy computer. */
const TIMEOUT_MS = { normal: 60_000, background: 300_000 };
const MAX_WAITING = 128;
const IDLE_EXIT_MS = 30_000;
const TOGETHER_MS = 300;

/** The job was pushed out of a full queue by newer ones, or the runner was closed. */
export class JobPostponed extends Error {}

export function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // Where priorities cannot be changed, the process still runs.
  }
}

interface Job {
  askedAt: number;
  name: keyof Jobs;
  args: unknown[];
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/**
 * Runs jobs one at a time in a child process, so that neither their time nor their failures reach
 * the show. The newest job goes first: it is the one that somebody is looking at.
 */
export class JobRunner {
  private child: ChildProcess | null = null;
  private running: Job | null = null;
  private readonly waiting: Job[] = [];
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  /** A background runner gives way to the show, but is not starved by other programs. */
  constructor(
    private readonly priority: 'normal' | 'background',
    private readonly timeoutMs = TIMEOUT_MS[priority],
  ) {}

  run<N extends keyof Jobs>(
    name: N,
    ...args: Parameters<Jobs[N]>
  ): Promise<Awaited<ReturnType<Jobs[N]>>> {
    return new Promise((resolve, reject) => {
      if (this.closed) return reject(new JobPostponed('Mistdeck is closing.'));
      const askedAt = performance.now();
      const job = { name, args, askedAt, resolve: resolve as Job['resolve'], reject };
      // The newest go first, but a screenful of thumbnails is made from the top.
      const together = this.waiting.findIndex((other) => askedAt - other.askedAt < TOGETHER_MS);
      const isInBatch = this.priority === 'background' && together >= 0;
      this.waiting.splice(isInBatch ? together : this.waiting.length, 0, job);
      if (this.waiting.length > MAX_WAITING)
        this.waiting.shift()?.reject(new JobPostponed('Too much is waiting; try again.'));
      this.startNext();
    });
  }

  close(): void {
    this.closed = true;
    this.waiting.length = 0;
    clearTimeout(this.timer);
    this.endChild();
  }

  private startNext(): void {
    if (this.running || this.closed) return;
    clearTimeout(this.timer);
    this.running = this.waiting.pop() ?? null;
    if (!this.running) {
      if (this.priority === 'background')
        this.timer = setTimeout(() => this.endChild(), IDLE_EXIT_MS);
      return;
    }
    this.timer = setTimeout(() => this.abandon('it took too long'), this.timeoutMs);
    this.child ??= this.spawn();
    this.child.send({ name: this.running.name, args: this.running.args });
  }

  private spawn(): ChildProcess {
    const child = fork(join(packageRoot, 'dist', 'job-process.js'), [], {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    if (this.priority === 'background') lowerPriority(child);
    const onGone = (): unknown => child === this.child && this.abandon('its process ended');
    child.on('error', onGone).on('exit', onGone);
    child.on('message', (reply: JobReply) => child === this.child && this.finish(reply));
    return child;
  }

  private finish(reply: JobReply): void {
    const job = this.running;
    this.running = null;
    if ('error' in reply) job?.reject(new Error(reply.error));
    else job?.resolve(reply.result);
    this.startNext();
  }

  private abandon(cause: string): void {
    this.endChild();
    this.finish({ error: `Gave up: ${cause}.` });
  }

  private endChild(): void {
    const { child } = this;
    this.child = null;
    child?.kill('SIGKILL');
  }
}
