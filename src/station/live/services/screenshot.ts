import { errorMessage } from '../../error-message';
import { writeAtomically } from '../../show/versioned-json';
import type { Service } from '../context';
import { timeForFileName, unusedPath } from '../unused-path';

export const screenshotService: Service = ({ stage, jobs, folders, notify }) => {
  let busy = false;

  async function takeScreenshot(): Promise<void> {
    if (!stage.lastFrame) return;
    const { width, height, pixels } = stage.lastFrame;
    const png = await jobs.prompt.run('encodePng', { width, height, pixels });
    const path = unusedPath(folders.screenshots, `Mistdeck ${timeForFileName()}`, '.png');
    await writeAtomically(path, Buffer.from(png));
    notify('info', `Saved ${path}`);
  }

  stage.on('news', (news) => {
    if (news.type !== 'action' || news.action !== 'screenshot' || busy) return;
    busy = true;
    takeScreenshot()
      .catch((error) => notify('error', `No screenshot: ${errorMessage(error)}`))
      .finally(() => (busy = false));
  });
};
