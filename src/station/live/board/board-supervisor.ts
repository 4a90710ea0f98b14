import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { errorMessage } from '../../error-message';
import { packageRoot } from '../../package-info';
import type { PlayerEvent } from '../../player';
import type { BoardStart, StepResult, ToBoard } from './board-messages';

/** The Player notices a hung firmware by board time; this is for the emulator itself. */
const STEP_TIMEOUT_MS = 10_000;
const FIRST_STEP_TIMEOUT_MS = 60_000;
/** The spare is started once the show is under way, so that it does not slow the start. */
const STEPS_BEFORE_SPARE = 30;

/** One worker thread with one board in it. */
class BoardThread {
  steps = 0;
  private readonly worker: Worker;
  private failure: Error | null = null;
  private settle: ((outcome: StepResult | Error) => void) | null = null;

  constructor(start: BoardStart) {
    this.worker = new Worker(join(packageRoot, 'dist', 'board-worker.js'), { workerData: start });
    const fail = (cause: string): void => {
      this.failure ??= new Error(cause);
      this.settle?.(this.failure);
    };
    this.worker.on('message', (result: StepResult) => this.settle?.(result));
    this.worker.on('error', (error) => fail(`the emulator failed: ${errorMessage(error)}`));
    this.worker.on('exit', () => fail("the emulator's thread ended"));
  }

  post(message: ToBoard): void {
    this.worker.postMessage(message);
  }

  step(events: PlayerEvent[]): Promise<StepResult> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      const timer = setTimeout(
        () => reject(new Error('the emulator stopped answering')),
        this.steps++ === 0 ? FIRST_STEP_TIMEOUT_MS : STEP_TIMEOUT_MS,
      );
      this.settle = (outcome) => {
        clearTimeout(timer);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      this.post({ type: 'step', events });
    });
  }

  async end(): Promise<void> {
    await this.worker.terminate();
  }
}

/** Runs the board in a worker thread, with a second thread waiting to take over. */
export class BoardSupervisor {
  private active = new BoardThread('warm');
  private spare: BoardThread | null = null;
  private closed = false;

  /** Rejects if the board was lost. The next step then goes to an empty one. */
  async step(events: PlayerEvent[]): Promise<StepResult> {
    try {
      const result = await this.active.step(events);
      if (result.fault) throw new Error(result.fault);
      if (this.active.steps >= STEPS_BEFORE_SPARE && !this.closed)
        this.spare ??= new BoardThread('warm');
      return result;
    } catch (error) {
      this.replace();
      throw error;
    }
  }

  replace(): void {
    void this.active.end();
    if (!this.closed) this.active = this.spare ?? new BoardThread('cold');
    this.spare = null;
  }

  drill(failure: 'emulator' | 'firmware'): void {
    if (failure === 'emulator') void this.active.end();
    else this.active.post({ type: 'crashFirmware' });
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([this.active.end(), this.spare?.end()]);
  }
}
