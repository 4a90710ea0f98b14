import { z } from 'zod';
import { absolutePath, bytes, entryIndex } from './schemas';

export const fileRequests = {
  /** Does the natural thing with shows, patches, folders, music and video. */
  'files.open': z.object({
    paths: z.array(absolutePath).max(50_000),
    /** Where in the set list the patches go, if they were dropped on it. */
    insertAt: entryIndex.optional(),
  }),
  'files.list': z.object({ folder: absolutePath.optional() }),
  /** A browser gives a dropped file's content but not its path: it is copied over in pieces. */
  'files.upload': z.object({
    batch: z.string().regex(/^[\w-]{1,40}$/),
    path: z
      .array(z.string().regex(/^(?!\.\.?$)[^/\\:\0]{1,255}$/))
      .min(1)
      .max(32),
    append: z.boolean(),
    bytes,
  }),
};

export interface FolderListing {
  folder: string;
  parent: string | null;
  separator: string;
  entries: { name: string; isFolder: boolean }[];
}

export interface FileResults {
  'files.list': FolderListing;
  /** The path of the first part of `path`. */
  'files.upload': string;
}
