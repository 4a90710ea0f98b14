import { join } from 'node:path';
import { AudioInput } from '../audio/audio-input';
import { errorMessage } from '../error-message';
import { BoardSupervisor } from './board/board-supervisor';
import type { StationContext } from './context';
import { Hub } from './hub';
import { JobRunner } from './jobs/job-runner';
import { startNotices } from './notices';
import { checkFilesToOpen, openFirstShow } from './open-files';
import { PatchCache } from './patch-cache';
import { SERVICES } from './services';
import { SESSION_FORMAT } from './session';
import { SETTINGS_FORMAT } from './settings';
import { ShowDocument } from './show-document';
import { Stage } from './stage';
import { StoredState } from './stored-state';
import { userFolders } from './user-folders';

export interface Station extends StationContext {
  close(): Promise<void>;
}

export interface StationOptions {
  /** A show, or patches and folders of them, as absolute paths. */
  files?: readonly string[];
  /** Where to keep settings, in place of the user's usual folder. */
  home?: string;
}

/** Starts a live show. It has no window; any number of them can connect to its hub. */
export async function startStation({ files = [], home }: StationOptions = {}): Promise<Station> {
  await checkFilesToOpen(files);
  const board = new BoardSupervisor();
  const hub = new Hub();
  const notify = startNotices(hub);
  const folders = userFolders(home);
  const [settings, session] = await Promise.all([
    StoredState.open(SETTINGS_FORMAT, join(folders.home, 'settings.json'), notify),
    StoredState.open(SESSION_FORMAT, join(folders.home, 'session.json'), notify),
  ]);
  const jobs = { prompt: new JobRunner('normal'), background: new JobRunner('background') };
  const patches = new PatchCache(jobs.prompt, notify);
  const document = new ShowDocument(folders.shows, notify);
  const audio = new AudioInput({});
  const stage = new Stage(document.show, patches, audio, board);

  const closers: (() => unknown)[] = [];
  const attempt = async (task: () => unknown): Promise<void> => {
    try {
      await task();
    } catch (error) {
      notify('error', errorMessage(error));
    }
  };
  const station: Station = {
    ...{ hub, notify, folders, settings, session, document, stage, audio, patches, jobs },
    onClose: (task) => void closers.push(task),
    every(milliseconds, task) {
      const timer = setInterval(() => void attempt(task), milliseconds);
      closers.push(() => clearInterval(timer));
    },
    async close() {
      stage.stop();
      for (const task of closers.splice(0)) await attempt(task);
      Object.values(jobs).forEach((runner) => runner.close());
      await Promise.all([document.leave(), board.close(), audio.close()]);
      await Promise.all([settings.flush(), session.flush()]);
    },
  };
  const { show: lastShow, stage: interrupted } = session.value;
  SERVICES.forEach((start) => start(station));
  await attempt(() => openFirstShow(station, files, lastShow, interrupted));
  stage.start();
  return station;
}
