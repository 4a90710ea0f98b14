import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { packageRoot } from '../package-info';
import type { FromWorkbench, ToWorkbench, WorkbenchRequest, WorkbenchStart } from './messages';

type News = Exclude<FromWorkbench, { type: 'ready' | 'reply' }>;
type Reply = FromWorkbench & { type: 'reply' };

/** The station's end of one board's thread. */
export class WorkbenchThread {
  /** Rejects if the board's files cannot be loaded. */
  readonly ready: Promise<void>;
  onNews: (news: News) => void = () => {};
  onFailure: (error: Error) => void = () => {};

  private readonly worker: Worker;
  private readonly pending = new Map<number, (reply: Reply) => void>();
  private nextId = 0;

  constructor(workerData: WorkbenchStart) {
    this.worker = new Worker(join(packageRoot, 'dist', 'workbench-worker.js'), { workerData });
    this.ready = new Promise((resolve, reject) => {
      this.worker.on('error', (error) => {
        reject(error);
        this.onFailure(error);
      });
      this.worker.on('exit', () => {
        reject(new Error('The board was closed.'));
        this.pending.forEach((settle, id) => settle({ type: 'reply', id }));
      });
      this.worker.on('message', (message: FromWorkbench) => {
        if (message.type === 'ready') resolve();
        else if (message.type === 'reply') this.pending.get(message.id)?.(message);
        else this.onNews(message);
      });
    });
  }

  post(message: ToWorkbench): void {
    this.worker.postMessage(message);
  }

  request(name: WorkbenchRequest, params: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      this.pending.set(id, ({ result, failure }) => {
        this.pending.delete(id);
        if (failure === undefined) resolve(result);
        else reject(new Error(failure));
      });
      this.post({ type: 'request', id, name, params });
    });
  }

  async end(): Promise<void> {
    this.onNews = this.onFailure = (): void => {};
    await this.worker.terminate();
  }
}
