// Every request that a window can make and every topic that it can watch. Each feature declares
// its own in a file beside this one, and is listed here.
import type { z } from 'zod';
import { boardRequests } from './board';
import type { BoardResults, BoardTopics } from './board';
import { desktopRequests } from './desktop';
import type { DesktopResults, DesktopTopics } from './desktop';
import { editorRequests } from './editor';
import type { EditorResults, EditorTopics } from './editor';
import { fileRequests } from './files';
import type { FileResults } from './files';
import { inputRequests } from './inputs';
import type { InputResults, InputTopics } from './inputs';
import { libraryRequests } from './library';
import type { LibraryResults, LibraryTopics } from './library';
import { performRequests } from './perform';
import type { PerformTopics } from './perform';
import { rehearsalRequests } from './rehearsal';
import type { RehearsalTopics } from './rehearsal';
import { showRequests } from './show';
import type { ShowTopics } from './show';

export const requestSchemas = {
  ...performRequests,
  ...showRequests,
  ...libraryRequests,
  ...inputRequests,
  ...editorRequests,
  ...fileRequests,
  ...rehearsalRequests,
  ...boardRequests,
  ...desktopRequests,
};

/** The requests that answer with something. */
type Results = LibraryResults &
  InputResults &
  EditorResults &
  FileResults &
  BoardResults &
  DesktopResults;

export type Topics = PerformTopics &
  ShowTopics &
  RehearsalTopics &
  LibraryTopics &
  InputTopics &
  EditorTopics &
  BoardTopics &
  DesktopTopics;

export type RequestName = keyof typeof requestSchemas;
export type TopicName = keyof Topics;
export type Params<N extends RequestName> = z.output<(typeof requestSchemas)[N]>;
export type Result<N extends RequestName> = N extends keyof Results ? Results[N] : unknown;
