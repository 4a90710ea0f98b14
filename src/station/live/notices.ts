import type { Notice } from '../protocol/perform';
import type { Hub } from './hub';

const KEPT = 100;

export type Notify = (level: Notice['level'], text: string) => void;

/** Starts the list of things that the performer should know, and returns the way to add one. */
export function startNotices(hub: Hub): Notify {
  let notices: Notice[] = [];
  let nextId = 1;
  const publish = (list: Notice[]): void => hub.publish('notices', (notices = list));
  publish([]);
  hub.handle({
    'notice.dismiss': ({ id }) =>
      publish(
        notices.map((notice) => (notice.id === id ? { ...notice, dismissed: true } : notice)),
      ),
  });
  return (level, text) => {
    const others = notices.filter((notice) => notice.text !== text).slice(1 - KEPT);
    publish([...others, { id: nextId++, level, text, time: Date.now(), dismissed: false }]);
  };
}
