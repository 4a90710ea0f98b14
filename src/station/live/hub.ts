import { z } from 'zod';
import { errorMessage } from '../error-message';
import { requestSchemas } from '../protocol/catalogue';
import type { Params, RequestName, Result, TopicName, Topics } from '../protocol/catalogue';
import { clientMessageSchema } from '../protocol/messages';
import type { StationMessage } from '../protocol/messages';

const MAX_UPDATES_IN_FLIGHT = 2;
const MAX_SUBSCRIPTIONS = 256;

/** One window's end of the hub, whatever carries it. */
export interface Connection {
  receive(message: unknown): void;
  close(): void;
}

export type Handler<N extends RequestName> = (
  params: Params<N>,
  from: Connection,
) => Result<N> | Promise<Result<N>>;
export type Handlers = { [N in RequestName]?: Handler<N> };

interface Subscription {
  inFlight: number;
  behind: boolean;
}

interface Client extends Connection {
  send(message: StationMessage): void;
  subscriptions: Map<string, Subscription>;
}

/** Routes windows' requests to the station's services, and the services' topics to windows. */
export class Hub {
  private readonly clients = new Set<Client>();
  private readonly handlers: Handlers = {};
  private readonly latest = new Map<string, unknown>();
  private readonly closeListeners: ((connection: Connection) => void)[] = [];

  handle(handlers: Handlers): void {
    Object.assign(this.handlers, handlers);
  }

  /** Sets a topic's value. Each subscriber gets the latest one as soon as it can take it. */
  publish<T extends TopicName>(topic: T, value: Topics[T]): void {
    this.latest.set(topic, value);
    for (const client of this.clients) this.update(client, topic);
  }

  /** Whether any window shows the topic; costly values need only be made then. */
  isWatched(topic: TopicName): boolean {
    return [...this.clients].some((client) => client.subscriptions.has(topic));
  }

  onDisconnect(listener: (connection: Connection) => void): void {
    this.closeListeners.push(listener);
  }

  connect(send: (message: StationMessage) => void): Connection {
    const client: Client = {
      send,
      subscriptions: new Map(),
      receive: (message) => this.receive(client, message),
      close: () => {
        if (this.clients.delete(client)) this.closeListeners.forEach((tell) => tell(client));
      },
    };
    this.clients.add(client);
    return client;
  }

  private receive(client: Client, data: unknown): void {
    const message = clientMessageSchema.safeParse(data).data;
    if (!message || !this.clients.has(client)) return;
    if (message.type === 'request') {
      void this.answer(client, message.id, message.name, message.params);
      return;
    }
    const { subscriptions } = client;
    const subscription = subscriptions.get(message.topic);
    if (message.type === 'unsubscribe') {
      subscriptions.delete(message.topic);
    } else if (message.type === 'subscribe') {
      if (subscription || subscriptions.size >= MAX_SUBSCRIPTIONS) return;
      subscriptions.set(message.topic, { inFlight: 0, behind: false });
      this.update(client, message.topic);
    } else if (subscription) {
      subscription.inFlight = Math.max(0, subscription.inFlight - 1);
      if (subscription.behind) this.update(client, message.topic);
    }
  }

  private update(client: Client, topic: string): void {
    const subscription = client.subscriptions.get(topic);
    if (!subscription || !this.latest.has(topic)) return;
    subscription.behind = subscription.inFlight >= MAX_UPDATES_IN_FLIGHT;
    if (subscription.behind) return;
    subscription.inFlight++;
    client.send({ type: 'update', topic: topic as TopicName, value: this.latest.get(topic) });
  }

  private async answer(client: Client, id: number, name: string, params: unknown): Promise<void> {
    let reply: StationMessage;
    try {
      reply = { type: 'reply', id, result: await this.dispatch(client, name, params) };
    } catch (error) {
      reply = { type: 'failure', id, message: errorMessage(error) };
    }
    if (this.clients.has(client)) client.send(reply);
  }

  private dispatch(client: Client, name: string, params: unknown): unknown {
    if (!Object.hasOwn(this.handlers, name)) throw new Error(`"${name}" is not available here.`);
    const parsed = requestSchemas[name as RequestName].safeParse(params);
    if (!parsed.success) throw new Error(z.prettifyError(parsed.error));
    const handler = this.handlers[name as RequestName] as (p: unknown, c: Connection) => unknown;
    return handler(parsed.data, client);
  }
}
