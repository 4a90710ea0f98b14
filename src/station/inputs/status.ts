/** `waiting` mends itself when the device or network is back; `unavailable` needs the user. */
export type LinkState = 'off' | 'starting' | 'ready' | 'waiting' | 'unavailable';

export interface LinkStatus {
  state: LinkState;
  /** For the user, in a sentence. */
  message: string;
}

/** Running totals, and the latest message in words. */
export interface Activity {
  received: number;
  sent: number;
  /** Malformed, or part of a flood. */
  rejected: number;
  last: string;
}

export interface AdapterStatus extends LinkStatus {
  activity: Activity;
}

export const OFF: LinkStatus = { state: 'off', message: 'Off' };

export function noActivity(): Activity {
  return { received: 0, sent: 0, rejected: 0, last: '' };
}

export function causeOf(error: unknown): string {
  return String((error as Error | null)?.message ?? error).split('\n')[0];
}
