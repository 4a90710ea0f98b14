import { isDeepStrictEqual } from 'node:util';
import { newShow } from '../../show/show';
import type { SetListEntry } from '../../show/show';
import type { Service } from '../context';
import { insertIntoSetList } from '../open-files';

const RECENT_SHOWS = 10;
const MOST_CHECKS_UNSAVED = 60;

/** Keeps the open show, the performer and the windows in agreement, and edits the set list. */
export const showService: Service = (context) => {
  const { hub, document, stage, session, settings } = context;

  document.on('opened', (show) => {
    stage.input({ type: 'open', show });
    hub.publish('show', show);
  });
  document.on('edited', (show) => {
    if (show !== stage.performer.show) stage.input({ type: 'show', show });
    hub.publish('show', show);
  });
  stage.on('news', (news) => news.type === 'edited' && document.edit(news.show));

  document.on('file', () => {
    hub.publish('showFile', document.fileState);
    const show = document.exists ? document.path : null;
    if (show === session.value.show) return;
    session.update({ show });
    const others = settings.value.recentShows.filter((path) => path !== show);
    if (show) settings.update({ recentShows: [show, ...others].slice(0, RECENT_SHOWS) });
  });

  // Faders move many times a frame, so the show catches up with them at leisure.
  const keepOverrides = (): void => {
    const { overrides } = stage.performer.master;
    if (!isDeepStrictEqual(overrides, document.show.overrides)) document.edit({ overrides });
  };
  // Saving a show of thousands of patches takes a frame's time, so it waits for them to rest.
  let seen = { overrides: stage.performer.master.overrides, checks: 0 };
  context.every(500, () => {
    const { overrides } = stage.performer.master;
    const checks = overrides === seen.overrides ? 0 : (seen.checks + 1) % MOST_CHECKS_UNSAVED;
    seen = { overrides, checks };
    if (checks === 0) keepOverrides();
  });
  context.onClose(keepOverrides);

  const editEntry = (index: number, edit: (list: SetListEntry[]) => unknown): void => {
    const setList = [...document.show.setList];
    if (index >= setList.length) throw new Error('That entry is no longer in the set list.');
    edit(setList);
    document.edit({ setList });
  };

  hub.handle({
    'show.new': () => document.begin(newShow()),
    'show.saveAs': async ({ path }) => {
      const before = document.fileState;
      keepOverrides();
      await document.saveAs(path);
      const recentShows = settings.value.recentShows.filter((other) => other !== before.path);
      if (before.untitled) settings.update({ recentShows });
    },
    'show.update': (changes) => document.edit(changes),
    'show.undo': () => document.undo(),
    'setList.insert': ({ patches, at }) => insertIntoSetList(context, patches, at),
    'setList.remove': ({ index }) => editEntry(index, (list) => list.splice(index, 1)),
    'setList.move': ({ from, to }) =>
      editEntry(from, (list) => list.splice(to, 0, ...list.splice(from, 1))),
    'setList.setSeconds': ({ index, seconds }) =>
      editEntry(index, (list) => (list[index] = { ...list[index], seconds: seconds ?? undefined })),
  });
};
