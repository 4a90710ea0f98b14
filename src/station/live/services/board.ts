import { readdirSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { errorMessage } from '../../error-message';
import { assetPath } from '../../package-info';
import { type BoardSetup, workbenchRequests } from '../../protocol/board';
import { FIRST_PREFERENCES, PANE_NAMES, type WorkbenchRequest } from '../../workbench/messages';
import { WorkbenchThread } from '../../workbench/workbench-thread';
import type { Service } from '../context';

const WATCH_PANES_MS = 100;
const WATCH_FILES_MS = 250;

/** Changes whenever one of the program's files is written or replaced. */
async function stampOf({ image, bios, symbols, initrd }: BoardSetup): Promise<string> {
  const files = [image, bios, symbols, initrd].map((path) => path && stat(path).catch(() => null));
  return (await Promise.all(files))
    .map((file) => file && [file.ino, file.size, file.mtimeMs])
    .join();
}

/** The Board view's board: opening it, loading it again when its files change, and its panes. */
export const boardService: Service = ({ hub, stage, every, onClose }) => {
  const folder = ['firmware', 'examples'];
  const examples = readdirSync(assetPath(...folder)).flatMap((name) =>
    name.endsWith('.bin') ? assetPath(...folder, name) : [],
  );
  let current:
    { setup: BoardSetup; thread?: WorkbenchThread; loaded: string; seen: string } | undefined;
  let opening: WorkbenchThread | undefined;
  let preferences = FIRST_PREFERENCES;
  let watched = '';
  const publish = (problem: string | null = null): void =>
    hub.publish('board', { setup: current?.setup ?? null, problem, examples });

  /** The board that is open stays until the new one has loaded. */
  async function open(setup: BoardSetup): Promise<void> {
    const isSameProgram = setup.image === current?.setup.image;
    const kept = isSameProgram ? preferences : { ...preferences, breakpoints: [] };
    void opening?.end();
    const thread = (opening = new WorkbenchThread({ setup, preferences: kept }));
    const [stamp, failure] = await Promise.all([stampOf(setup), thread.ready.catch(errorMessage)]);
    if (opening !== thread) return;
    opening = undefined;
    if (failure) throw new Error(failure);
    void current?.thread?.end();
    const opened: typeof current = (current = { setup, thread, loaded: stamp, seen: stamp });
    [preferences, watched] = [kept, ''];
    thread.onNews = (news) => {
      if (news.type === 'pane') hub.publish(news.pane, news.value);
      else preferences = news.preferences;
    };
    thread.onFailure = (error) => {
      opened.thread = undefined;
      publish(`The emulator failed: ${errorMessage(error)}`);
    };
    publish();
  }

  async function close(): Promise<void> {
    const threads = [opening, current?.thread];
    opening = current = undefined;
    publish();
    await Promise.all(threads.map((thread) => thread?.end()));
  }

  /** A linker writes in several steps, so a file must rest before it is loaded. */
  async function reloadIfChanged(): Promise<void> {
    const board = current;
    const stamp = board && (await stampOf(board.setup));
    if (stamp === undefined || !board || board !== current || opening) return;
    const hasRested = stamp === board.seen;
    board.seen = stamp;
    if (!hasRested || stamp === board.loaded) return;
    board.loaded = stamp;
    await open(board.setup).catch((error) => publish(`Not reloaded: ${errorMessage(error)}`));
  }

  hub.handle({ 'board.open': open, 'board.close': close });
  for (const name of Object.keys(workbenchRequests) as WorkbenchRequest[])
    hub.handle({
      [name]: (params: unknown) => {
        if (!current?.thread) throw new Error('No board is open.');
        return current.thread.request(name, params);
      },
    });
  every(WATCH_FILES_MS, reloadIfChanged);
  every(WATCH_PANES_MS, () => {
    if (!current?.thread) return;
    const panes = PANE_NAMES.filter((pane) => hub.isWatched(pane));
    if (panes.join() !== watched) current.thread.post({ type: 'watch', panes });
    watched = panes.join();
  });
  stage.on('tick', (samples) => watched && current?.thread?.post({ type: 'audio', samples }));
  onClose(close);
  publish();
};
