import type { LinkStatus } from '../status';

/** From a child process that holds a device. It sends one at least every half second. */
export type HostMessage<Data> =
  { type: 'status'; status: LinkStatus } | { type: 'data'; data: Data } | { type: 'alive' };
