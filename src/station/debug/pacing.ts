import { setImmediate as yieldToEvents, setTimeout as sleep } from 'node:timers/promises';

/** The board runs in slices this long, by its own time, and gives way this often, by the wall's. */
const SLICE_SECONDS = 0.005;
const TURN_MS = 20;
/** Each slice unwinds the JIT's calls, so a board that races ahead unpaced gets longer ones. */
const RACING_SLICE_SECONDS = 0.04;

export interface Paced {
  /** The board's clock. */
  seconds(): number;
  /** The most board seconds to a real one. */
  speed(): number;
  /** Runs at most this much of the board's time; false once the run is over. */
  advance(seconds: number): Promise<boolean>;
  poll(): void;
}

/**
 * Time that the host could not make is let go, and time
 * that a debugger goes over again is not held back.
 */
export async function pace(board: Paced): Promise<void> {
  let due = performance.now();
  let reached = board.seconds();
  let slice = SLICE_SECONDS;
  for (;;) {
    const turnEnds = performance.now() + TURN_MS;
    const reachedBefore = reached;
    due = Math.max(due, turnEnds - 5 * TURN_MS);
    while (due < turnEnds && performance.now() < turnEnds) {
      if (!(await board.advance(slice))) return;
      const gained = Math.max(0, board.seconds() - reached);
      reached += gained;
      due += (1000 * gained) / board.speed();
    }
    const isRacing =
      board.speed() === Infinity && reached - reachedBefore > 4 * RACING_SLICE_SECONDS;
    slice = isRacing ? RACING_SLICE_SECONDS : SLICE_SECONDS;
    board.poll();
    const ahead = due - performance.now();
    await (ahead > 1 ? sleep(Math.min(ahead, TURN_MS)) : yieldToEvents());
  }
}
