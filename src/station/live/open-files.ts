// What happens to the files that a user names on the command line, opens or drops.
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { errorMessage } from '../error-message';
import { findPatchFiles } from '../patch-file';
import { isRecordingPath } from '../recording/format';
import { BUILT_IN_FOLDER, isBuiltIn, isPatchPath, patchRef } from '../show/patch-ref';
import type { PatchRef } from '../show/patch-ref';
import { MAX_SET_LIST, newShow } from '../show/show';
import { isShowPath, loadShow } from '../show/show-file';
import type { StationContext } from './context';
import type { Session } from './session';

type Kind = 'show' | 'patches' | 'music' | 'video';

/** Beyond this many single files, their folder should be added instead. */
const MAX_LIBRARY_SOURCES = 2000;

async function kindOf(path: string): Promise<Kind> {
  const info = await stat(path).catch(() => null);
  if (!info) throw new Error(`${path}: no such file or folder`);
  if (info.isDirectory() || isPatchPath(path)) return 'patches';
  if (isShowPath(path)) return 'show';
  if (/\.(wav|mp3|flac|ogg|oga|opus)$/i.test(path)) return 'music';
  if (/\.(mp4|m4v|mov|webm|mkv|ogv)$/i.test(path)) return 'video';
  if (isRecordingPath(path))
    throw new Error(`${path}: open a recording from the Rehearse view, or with mistdeck render`);
  const known = 'a patch (.fnp, .milk), a show (.mistshow, .per), music or video';
  throw new Error(`${path}: not ${known}`);
}

export async function patchesUnder(path: string): Promise<PatchRef[]> {
  const isFolder = (await stat(path)).isDirectory();
  return (isFolder ? await findPatchFiles(path) : [path]).map(patchRef);
}

/** Throws unless everything named can be opened, before a window or a server appears. */
export async function checkFilesToOpen(paths: readonly string[]): Promise<void> {
  for (const path of paths) if ((await kindOf(path)) === 'show') await loadShow(path);
}

export function insertIntoSetList(
  { document }: StationContext,
  patches: readonly PatchRef[],
  at = Infinity,
): void {
  const { setList } = document.show;
  if (setList.length + patches.length > MAX_SET_LIST)
    throw new Error(`A set list holds at most ${MAX_SET_LIST} patches.`);
  const entries = patches.map((patch) => ({ patch }));
  document.edit({ setList: [...setList.slice(0, at), ...entries, ...setList.slice(at)] });
}

function addToLibrary({ settings }: StationContext, paths: readonly string[]): void {
  const fresh = paths.filter((path) => !isBuiltIn(patchRef(path)) && path !== BUILT_IN_FOLDER);
  const library = [...new Set([...settings.value.library, ...fresh])];
  settings.update({ library: library.slice(0, MAX_LIBRARY_SOURCES) });
}

/** Opens everything but patches, which are added to the library and returned. */
async function openEach(context: StationContext, paths: readonly string[]): Promise<PatchRef[]> {
  const { settings, document, notify } = context;
  const sources: string[] = [];
  let patches: PatchRef[] = [];
  for (const path of paths) {
    try {
      const kind = await kindOf(path);
      const { audio, video } = settings.value;
      if (kind === 'show') await document.open(path);
      if (kind === 'music') settings.update({ audio: { ...audio, source: 'file', file: path } });
      if (kind === 'video') settings.update({ video: { ...video, source: 'file', file: path } });
      if (kind !== 'patches') continue;
      const found = await patchesUnder(path);
      if (found.length === 0) throw new Error(`${basename(path)} holds no .fnp or .milk patch.`);
      sources.push(path);
      patches = patches.concat(found);
    } catch (error) {
      notify('error', errorMessage(error));
    }
  }
  if (sources.length > 0) addToLibrary(context, sources);
  return patches;
}

/** Patches play at once, unless they are meant for a place in the set list. */
export async function openFiles(
  context: StationContext,
  paths: readonly string[],
  insertAt?: number,
): Promise<void> {
  const patches = await openEach(context, paths);
  if (patches.length === 0) return;
  if (insertAt !== undefined) return insertIntoSetList(context, patches, insertAt);
  context.stage.input({ type: 'patch', patch: patches[0] });
  if (patches.length > 1) context.notify('info', `${patches.length} patches are in the library.`);
}

function resume({ stage, notify, document }: StationContext, state: Session['stage']): void {
  if (!state) return;
  stage.input({ type: 'goTo', index: state.position });
  if (state.patch) stage.input({ type: 'cutTo', patch: state.patch });
  stage.input({ type: 'switches', switches: state.switches });
  const { name } = document.fileState;
  notify('info', `Mistdeck did not close properly last time. "${name}" goes on where it was.`);
}

/** What was named, or else the last show, or else a tour of the built-in patches. */
export async function openFirstShow(
  context: StationContext,
  files: readonly string[],
  lastShow: string | null,
  interrupted: Session['stage'],
): Promise<void> {
  const { document, notify } = context;
  const patches = await openEach(context, files);
  if (document.path !== '') {
    if (patches.length > 0) context.stage.input({ type: 'cutTo', patch: patches[0] });
    return;
  }
  if (patches.length > 0) return document.begin(newShow(patches.slice(0, MAX_SET_LIST)));
  if (lastShow && !existsSync(lastShow)) notify('warning', `${lastShow} is no longer there.`);
  else if (lastShow)
    await document.open(lastShow).catch((error) => notify('error', errorMessage(error)));
  if (document.path === '') await document.begin(newShow(await patchesUnder(BUILT_IN_FOLDER)));
  if (!lastShow || document.path === lastShow) resume(context, interrupted);
}
