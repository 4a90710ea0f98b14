import { z } from 'zod';
import { patch } from './schemas';

export const libraryRequests = {
  'library.thumbnail': z.object({ patch }),
  'library.rescan': z.object({}),
};

export interface LibraryFolder {
  /** A folder or single file of the user's; "builtin:" for the patches that come with Mistdeck. */
  source: string;
  patches: string[];
  removable: boolean;
  problem: string | null;
}

export interface RenderedThumbnail {
  jpeg: Uint8Array;
  withoutShaders: boolean;
}

export type Thumbnail =
  | ({ state: 'ready' } & RenderedThumbnail)
  | { state: 'broken'; message: string }
  /** Newer requests pushed this one out of the queue. */
  | { state: 'postponed' };

export interface LibraryResults {
  'library.thumbnail': Thumbnail;
}

export interface LibraryTopics {
  library: LibraryFolder[];
}
