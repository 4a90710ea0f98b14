// What travels between the station and a window. Everything a window sends is checked first.
import { z } from 'zod';
import type { TopicName } from './catalogue';

const topic = z.string().max(64);

export const clientMessageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('request'), id: z.int(), name: topic, params: z.unknown() }),
  z.object({ type: z.literal('subscribe'), topic }),
  z.object({ type: z.literal('unsubscribe'), topic }),
  /** Acknowledges one update, so that a slow window misses values instead of queueing them. */
  z.object({ type: z.literal('received'), topic }),
]);

export type ClientMessage = z.infer<typeof clientMessageSchema>;

export type StationMessage =
  | { type: 'reply'; id: number; result: unknown }
  | { type: 'failure'; id: number; message: string }
  | { type: 'update'; topic: TopicName; value: unknown };
