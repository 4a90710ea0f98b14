// The child process of one Export. It takes a RenderJob, and stops cleanly when it is let go.
import { errorMessage } from '../error-message';
import type { RenderJob } from './render-job';
import { renderToFiles } from './render-to-files';
import type { RenderProgress } from './time-left';

export type ExportNews =
  | { type: 'progress'; progress: RenderProgress }
  | { type: 'warning'; message: string }
  | { type: 'done'; error: string | null };

const PROGRESS_INTERVAL_MS = 250;

const controller = new AbortController();
const tell = (news: ExportNews): unknown => process.connected && process.send?.(news, () => {});
let toldAt = 0;

function onProgress(progress: RenderProgress): void {
  if (performance.now() - toldAt < PROGRESS_INTERVAL_MS) return;
  toldAt = performance.now();
  tell({ type: 'progress', progress });
}

for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP'])
  process.on(event, () => controller.abort(new Error('The export was stopped.')));

process.once('message', async (job: RenderJob) => {
  const warn = (message: string): unknown => tell({ type: 'warning', message });
  const done = renderToFiles(job, { warn, onProgress, signal: controller.signal });
  tell({ type: 'done', error: await done.then(() => null, errorMessage) });
});
