import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { packageRoot } from '../../package-info';
import type { ExportNews } from '../../render/export-process';
import type { RenderJob } from '../../render/render-job';
import type { Service } from '../context';
import { lowerPriority } from '../jobs/job-runner';

/** Renders the show or a recording to files, in a process that takes only time left over. */
export const exportService: Service = ({ hub, document, notify, onClose }) => {
  let running: ChildProcess | null = null;

  /** The process removes what it has half written, and exits. */
  function letGo(): ChildProcess | null {
    const child = running;
    running = null;
    hub.publish('export', null);
    if (child?.connected) child.disconnect();
    return child;
  }

  function receive(news: ExportNews, out: string): void {
    if (news.type === 'progress') return hub.publish('export', { ...news.progress, out });
    if (news.type === 'warning') return notify('warning', news.message);
    letGo();
    if (news.error) notify('error', `The export failed. ${news.error}`);
    else notify('info', `Exported ${out}`);
  }

  function start(job: RenderJob): void {
    if (running) throw new Error('Another export is under way.');
    const child = (running = fork(join(packageRoot, 'dist', 'export-process.js'), [], {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    }));
    lowerPriority(child);
    const onNews = (news: ExportNews): unknown => child === running && receive(news, job.out);
    const onGone = (): unknown => onNews({ type: 'done', error: 'Its process ended.' });
    child.on('message', onNews).on('error', onGone).on('exit', onGone).send(job);
    onNews({ type: 'progress', progress: { done: 0, seconds: 0, secondsLeft: null } });
  }

  hub.publish('export', null);
  hub.handle({
    'export.start': ({ recording, out, size, seconds }) => {
      const subject = recording
        ? { source: recording }
        : { source: document.path, show: document.show };
      start({ ...subject, out, seconds, settings: size });
    },
    'export.cancel': () => void letGo(),
  });
  onClose(() => {
    const child = letGo();
    return child && once(child, 'exit');
  });
};
