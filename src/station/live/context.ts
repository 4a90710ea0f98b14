import type { AudioInput } from '../audio/audio-input';
import type { Hub } from './hub';
import type { JobRunner } from './jobs/job-runner';
import type { Notify } from './notices';
import type { PatchCache } from './patch-cache';
import type { Session } from './session';
import type { Settings } from './settings';
import type { ShowDocument } from './show-document';
import type { Stage } from './stage';
import type { StoredState } from './stored-state';
import type { UserFolders } from './user-folders';

/** What the station's services share. */
export interface StationContext {
  hub: Hub;
  notify: Notify;
  folders: UserFolders;
  settings: StoredState<Settings>;
  session: StoredState<Session>;
  document: ShowDocument;
  stage: Stage;
  audio: AudioInput;
  patches: PatchCache;
  /** For work that the performer is waiting on, and for work that can wait. */
  jobs: { prompt: JobRunner; background: JobRunner };
  /** Repeats a task until the station closes. */
  every(milliseconds: number, task: () => unknown): void;
  onClose(task: () => unknown): void;
}

/** One feature of the station: it answers its requests and publishes its topics. */
export type Service = (context: StationContext) => void;
