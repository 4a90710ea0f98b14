import type { Machine } from '../../../emulator/machine';
import type { ScriptStep } from './parse-script';

const DEFAULT_TIMEOUT = 10;
/** Output that no step has asked for is kept up to this length. */
const MAX_UNREAD = 1 << 20;
const MAX_LINE = 4096;

export interface ScriptHost {
  readonly machine: Machine;
  /** Does the task when this much more of the board's time has passed. */
  after(seconds: number, task: () => void): void;
  finish(failure?: string): void;
}

/** The last characters of a stream, which is far cheaper to ask than the whole of it. */
function keepTail(tail: string, more: string, length: number): string {
  return (tail + more).slice(-length);
}

/** Takes a board through a script. Every step happens at a cycle that the script alone decides. */
export class ScriptPlayer {
  private readonly decoder = new TextDecoder();
  private readonly forbidden: { text: string; place: string; tail: string }[] = [];
  private position = -1;
  private timeout = DEFAULT_TIMEOUT;
  private isOver = false;
  /** Output that came while the step in hand was not reading. */
  private unread = '';
  /** What the step in hand has read of the text or the line that it waits for. */
  private seen = '';
  private exitStatus: number | undefined;

  constructor(
    private readonly steps: readonly ScriptStep[],
    private readonly host: ScriptHost,
  ) {}

  start(): void {
    this.proceed();
  }

  hear(byte: number): void {
    const text = this.decoder.decode(Uint8Array.of(byte), { stream: true }).replaceAll('\r', '');
    for (const each of this.forbidden) {
      each.tail = keepTail(each.tail, text, each.text.length);
      if (each.tail === each.text) this.end(`${each.place}: the board printed it`);
    }
    if (this.unread.length > 2 * MAX_UNREAD) this.unread = this.unread.slice(-MAX_UNREAD);
    this.unread += text;
    if (!this.isOver && this.readOn()) this.proceed();
  }

  hearExit(status: number): void {
    this.exitStatus = status;
    if (!this.isOver && this.step.verb !== 'wait' && this.isSatisfied()) this.proceed();
  }

  /** The failure of a run that ended before its script. */
  get unfinished(): string | undefined {
    return this.isOver ? undefined : `${this.step.place}: the run ended first`;
  }

  private get step(): ScriptStep {
    return this.steps[this.position];
  }

  private proceed(): void {
    while (!this.isOver) {
      const position = ++this.position;
      if (position === this.steps.length) return this.end();
      const { step, host, timeout } = this;
      this.seen = '';
      if (step.verb === 'act') step.action(host.machine);
      else if (step.verb === 'timeout') this.timeout = step.seconds;
      else if (step.verb === 'forbid') this.forbidden.push({ ...step, tail: '' });
      else if (step.verb === 'wait') return host.after(step.seconds, () => this.proceed());
      else if (!this.isSatisfied())
        return host.after(timeout, () => {
          if (this.position === position)
            this.end(`${step.place}: not within ${timeout} s of the board's time`);
        });
    }
  }

  /** Fails the script if the program has exited without satisfying the step. */
  private isSatisfied(): boolean {
    const { step, exitStatus } = this;
    if (step.verb === 'exit' ? exitStatus === step.status : this.readOn()) return true;
    if (exitStatus !== undefined)
      this.end(`${step.place}: the program exited with status ${exitStatus}`);
    return false;
  }

  private readOn(): boolean {
    const { step, unread } = this;
    if (step.verb !== 'expect' && step.verb !== 'match') return false;
    const length = step.verb === 'expect' ? step.text.length : MAX_LINE;
    for (let at = 0; at < unread.length;) {
      const letter = unread[at++];
      this.seen = keepTail(this.seen, letter, length);
      const isFound =
        step.verb === 'match'
          ? letter === '\n' && step.pattern.test(this.seen.slice(0, -1))
          : this.seen === step.text;
      if (isFound) {
        this.unread = unread.slice(at);
        return true;
      }
      if (step.verb === 'match' && letter === '\n') this.seen = '';
    }
    this.unread = '';
    return false;
  }

  private end(failure?: string): void {
    if (!this.isOver) this.host.finish(failure);
    this.isOver = true;
  }
}
