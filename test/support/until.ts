import { setTimeout } from 'node:timers/promises';

/** Waits for something that a socket, a timer or another process will bring about. */
export async function until(condition: () => unknown, seconds = 30) {
  const deadline = Date.now() + seconds * 1000;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${condition}`);
    await setTimeout(10);
  }
}
