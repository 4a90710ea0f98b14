// The thread that holds the Board view's board. Files that cannot be loaded end it with their error.
import { parentPort, workerData } from 'node:worker_threads';
import { pace } from '../debug/pacing';
import { errorMessage } from '../error-message';
import type { FromWorkbench, ToWorkbench, WorkbenchStart } from './messages';
import { PanePublisher } from './pane-publisher';
import { REQUESTS } from './requests';
import { Workbench } from './workbench';

const IDLE_MS = 50;
const SPEED_WINDOW_MS = 500;

const post = (message: FromWorkbench): void => parentPort?.postMessage(message);
const bench = new Workbench(workerData as WorkbenchStart);
const publisher = new PanePublisher(bench, post);
let wake = (): void => {};
let measured = { at: performance.now(), seconds: bench.seconds };

function answer({ id, name, params }: ToWorkbench & { type: 'request' }): void {
  try {
    post({ type: 'reply', id, result: REQUESTS[name](bench, params as never) });
  } catch (error) {
    post({ type: 'reply', id, failure: errorMessage(error) });
  }
  if (/speed|look|breakpoint/.test(name))
    post({ type: 'preferences', preferences: bench.preferences });
  publisher.noteRequest();
  wake();
}

async function advance(seconds: number): Promise<boolean> {
  if (publisher.watched.length > 0 && !bench.target.stop) {
    bench.advance(seconds * Math.min(1, bench.speed ?? 1));
    return true;
  }
  poll();
  await new Promise<void>((resolve) => setTimeout((wake = resolve), IDLE_MS));
  return true;
}

function poll(): void {
  const at = performance.now();
  if (at - measured.at > SPEED_WINDOW_MS) {
    bench.actualSpeed = Math.max(
      0,
      (1000 * (bench.seconds - measured.seconds)) / (at - measured.at),
    );
    measured = { at, seconds: bench.seconds };
  }
  bench.terminal.flush();
  publisher.publish();
}

parentPort?.on('message', (message: ToWorkbench) => {
  if (message.type === 'request') answer(message);
  else if (message.type === 'watch') publisher.watched = message.panes;
  else bench.hear(message.samples);
});
post({ type: 'ready' });
void pace({ advance, poll, seconds: () => bench.seconds, speed: () => bench.speed ?? Infinity });
