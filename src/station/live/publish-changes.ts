import { isDeepStrictEqual } from 'node:util';
import type { TopicName, Topics } from '../protocol/catalogue';
import type { Hub } from './hub';

/** For a small value that is polled: the returned function publishes it only if it has changed. */
export function publishChanges<T extends TopicName>(
  hub: Hub,
  topic: T,
  read: () => Topics[T],
): () => void {
  let last: Topics[T] | undefined;
  return () => {
    const value = read();
    if (!isDeepStrictEqual(value, last)) hub.publish(topic, (last = structuredClone(value)));
  };
}
