// The child's end of a SupervisedProcess.
import { causeOf } from '../status';
import type { HostMessage } from './messages';

const MAX_UNSENT = 100;
let unsent = 0;

/** A native module's threads can block `process.exit` for ever. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

export function tellParent<Data>(message: HostMessage<Data>): void {
  if (message.type !== 'status' && unsent >= MAX_UNSENT) return;
  unsent++;
  process.send?.(message, undefined, undefined, (error) => (error ? die() : unsent--));
}

export function reportReady(message: string): void {
  tellParent({ type: 'status', status: { state: 'ready', message } });
}

/** The parent ends this process, and starts another unless the state is `unavailable`. */
export function reportFailure(message: string, state: 'waiting' | 'unavailable' = 'waiting'): void {
  tellParent({ type: 'status', status: { state, message } });
}

export function runHost<Job>(run: (job: Job) => Promise<void>): void {
  process.on('disconnect', die);
  run(JSON.parse(process.argv[2]) as Job).catch((error) => reportFailure(causeOf(error)));
}
