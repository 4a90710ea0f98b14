// The GUI's side of the protocol: requests as promises, topics as signals.
import { signal } from '@preact/signals';
import type { ReadonlySignal, Signal } from '@preact/signals';
import type {
  Params,
  RequestName,
  Result,
  TopicName,
  Topics,
} from '../../station/protocol/catalogue';
import type { ClientMessage, StationMessage } from '../../station/protocol/messages';
import { connect } from './transport';

export const connection = signal<'connecting' | 'open' | 'lost'>('connecting');
/** Why the last command failed, until it is dismissed. */
export const failure = signal<string | null>(null);

const topics = new Map<TopicName, Signal<unknown>>();
const subscribed = new Set<TopicName>();
const readers = new Set<TopicName>();
const pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let transmit: ((message: ClientMessage) => void) | null = null;
let nextId = 1;

/** A topic's latest value. The station sends it only while something on the page reads it. */
export function topic<T extends TopicName>(name: T): ReadonlySignal<Topics[T] | undefined> {
  const value =
    topics.get(name) ??
    signal<unknown>(undefined, {
      watched() {
        if (!subscribed.has(name)) transmit?.({ type: 'subscribe', topic: name });
        subscribed.add(name);
        readers.add(name);
      },
      unwatched() {
        // A component lets go and takes hold again each time it renders.
        readers.delete(name);
        setTimeout(() => {
          if (!readers.has(name) && subscribed.delete(name))
            transmit?.({ type: 'unsubscribe', topic: name });
        });
      },
    });
  topics.set(name, value);
  return value as ReadonlySignal<Topics[T] | undefined>;
}

export function request<N extends RequestName>(name: N, params: Params<N>): Promise<Result<N>> {
  return new Promise((resolve, reject) => {
    if (!transmit) throw new Error('Mistdeck is not running.');
    pending.set(nextId, { resolve: resolve as (result: unknown) => void, reject });
    transmit({ type: 'request', id: nextId++, name, params });
  });
}

export function reportFailure(error: unknown): void {
  failure.value = error instanceof Error ? error.message : String(error);
}

/** A request whose answer matters only if it is a failure, which is then shown. */
export function command<N extends RequestName>(name: N, params: Params<N>): void {
  request(name, params).catch(reportFailure);
}

function received(message: StationMessage): void {
  if (message.type === 'update') {
    transmit?.({ type: 'received', topic: message.topic });
    const value = topics.get(message.topic);
    if (value) value.value = message.value;
    return;
  }
  const waiting = pending.get(message.id);
  pending.delete(message.id);
  if (message.type === 'reply') waiting?.resolve(message.result);
  else waiting?.reject(new Error(message.message));
}

connect({
  received,
  opened(send) {
    transmit = send;
    subscribed.forEach((name) => send({ type: 'subscribe', topic: name }));
    connection.value = 'open';
  },
  closed() {
    transmit = null;
    pending.forEach(({ reject }) => reject(new Error('Mistdeck is not running.')));
    pending.clear();
    connection.value = 'lost';
  },
});
