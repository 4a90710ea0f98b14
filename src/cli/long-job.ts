// What the commands that take minutes have in common: a line of progress, and Ctrl+C.
import { clockTime } from '../station/clock-time';
import { EXIT_FAILED } from './exit-status';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const TERMINAL_INTERVAL_MS = 200;
const LOG_INTERVAL_MS = 10_000;
const CLEAR_LINE = '\r\x1b[K';

export interface LongJob {
  /** Aborted when the user stops the command. */
  readonly signal: AbortSignal;
  warn(message: string): void;
  /** One line that is rewritten on a terminal; elsewhere, a line now and then. */
  report(status: string, secondsLeft: number | null): void;
}

export async function runLongJob<T>(
  whenStopped: string,
  run: (job: LongJob) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  const controller = new AbortController();
  // A second signal ends the process at once.
  const stop = (): void =>
    controller.signal.aborted
      ? process.exit(EXIT_FAILED)
      : controller.abort(new Error(whenStopped));
  const clear = stderr.isTTY ? CLEAR_LINE : '';
  let reportedAt = performance.now();
  function report(status: string, secondsLeft: number | null): void {
    const interval = stderr.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS;
    if (performance.now() - reportedAt < interval) return;
    reportedAt = performance.now();
    const line = secondsLeft === null ? status : `${status}, ${clockTime(secondsLeft)} left`;
    stderr.write(stderr.isTTY ? clear + line : `${line}\n`);
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    const warn = (message: string): void => void stderr.write(`${clear}${message}\n`);
    return await run({ signal: controller.signal, warn, report });
  } finally {
    stderr.write(clear);
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
