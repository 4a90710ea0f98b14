// The child process behind a JobRunner. To add a job, add a function to this table.
import { auditionPreset } from '../../audition/audition-job';
import { errorMessage } from '../../error-message';
import { encodePng } from '../../player';
import { compileForBoard, diagnose } from './compile-job';
import { checkOnStockBoard } from './stock-check-job';
import { renderThumbnail } from './thumbnail-job';

const jobs = {
  auditionPreset,
  compileForBoard,
  diagnose,
  renderThumbnail,
  checkOnStockBoard,
  encodePng,
};

export type Jobs = typeof jobs;
export type JobReply = { result: unknown } | { error: string };

process.on('message', async ({ name, args }: { name: keyof Jobs; args: unknown[] }) => {
  let reply: JobReply;
  try {
    reply = { result: await (jobs[name] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    reply = { error: errorMessage(error) };
  }
  if (process.connected) process.send?.(reply, () => {});
});
process.on('disconnect', () => process.exit());
