import type { Option } from 'commander';
import type { Machine } from '../../emulator/machine';
import type { ElfSymbol } from '../../station/boot/elf';

/** A run in progress, as its attachments see it. */
export interface Run {
  readonly machine: Machine;
  readonly symbols: readonly ElfSymbol[];
  /** True if the board came from a snapshot. */
  readonly isResumed: boolean;
  /** What the guest has exited with. */
  exitStatus: number | undefined;
  /** Takes the board at most this many cycles further. A debugger puts its own in place. */
  advance: (cycles: number) => void | Promise<void>;
  /** True while a debugger has the board do something for the second time. */
  isReplaying: () => boolean;
  /** Ends the run after the current instruction. With a `failure`, the command prints it and fails. */
  finish(failure?: string): void;
  /** Has the board wait for a task, once the run is this many of its seconds old. */
  at(seconds: number, task: () => void | Promise<void>): void;
  /** The same, counted from now. */
  after(seconds: number, task: () => void): void;
}

export interface Attached {
  /** True if it has to meet the outside world at the world's own speed. */
  readonly needsRealTime?: boolean;
  /** Called between slices of the run. */
  poll?(): void;
  /** Called once when the run is over, however it ended. It throws to fail the command. */
  close?(): void | Promise<void>;
}

/** Something that `mistdeck run` connects to the board, with the options that ask for it. */
export interface Attachment<Options> {
  readonly options: () => Option[];
  attach(run: Run, options: Options): Attached | Promise<Attached>;
}

export function warn(message: string): void {
  console.error(`mistdeck: warning: ${message}`);
}
