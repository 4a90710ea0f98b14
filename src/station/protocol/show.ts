import { z } from 'zod';
import { MAX_SET_LIST, pathSchema, secondsSchema, showSchema } from '../show/show';
import type { Show } from '../show/show';
import { absolutePath, changesTo, entryIndex, nothing, patch } from './schemas';

export type { Fader, SetListEntry, Show } from '../show/show';

export const showRequests = {
  'show.new': nothing,
  'show.saveAs': z.object({ path: absolutePath }),
  'show.update': changesTo(showSchema),
  'show.undo': nothing,
  /** Points a missing patch at a file, and looks for the other missing ones beside it. */
  'show.relink': z.object({ missing: pathSchema, patch }),
  /** Looks for every missing patch, by its file name, under a folder. */
  'show.searchFolder': z.object({ folder: absolutePath }),
  'setList.insert': z.object({
    patches: z.array(patch).max(MAX_SET_LIST),
    at: entryIndex.optional(),
  }),
  'setList.remove': z.object({ index: entryIndex }),
  'setList.move': z.object({ from: entryIndex, to: entryIndex }),
  'setList.setSeconds': z.object({ index: entryIndex, seconds: secondsSchema.nullable() }),
};

export interface ShowFileState {
  name: string;
  path: string;
  /** It has not been given a place of its own yet, and is kept among the station's files. */
  untitled: boolean;
  saved: 'saved' | 'saving' | 'failed';
  canUndo: boolean;
}

export interface ShowTopics {
  show: Show;
  showFile: ShowFileState;
  missingPatches: string[];
}
