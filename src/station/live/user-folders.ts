import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

export interface UserFolders {
  /** Settings and the session. */
  home: string;
  /** Shows that have not been saved anywhere else. */
  shows: string;
  /** The user's own patches; always part of the library. */
  patches: string;
  /** Copies of files dropped on a browser. */
  dropped: string;
  screenshots: string;
  recordings: string;
  cache: string;
}

/** The platform's usual places, unless MISTDECK_HOME puts everything in one folder. */
export function userFolders(chosenHome = process.env.MISTDECK_HOME): UserFolders {
  const usual = envPaths('mistdeck', { suffix: '' });
  const home = chosenHome ? resolve(chosenHome) : usual.data;
  return {
    home,
    shows: join(home, 'shows'),
    patches: join(home, 'patches'),
    dropped: join(home, 'dropped'),
    screenshots: join(home, 'screenshots'),
    recordings: join(home, 'recordings'),
    cache: chosenHome ? join(home, 'cache') : usual.cache,
  };
}
