import type { Option } from 'commander';
import type { Machine } from '../../emulator/machine';
import type { ElfSymbol } from '../../station/boot/elf';

/** A run in progress, as its attachments see it. */
export interface Run {
  readonly machine: Machine;
  readonly symbols: readonly ElfSymbol[];
  /** Ends the run after the current instruction. With a `failure`, the command prints it and fails. */
  finish(failure?: string): void;
  /** Has the board wait for a task, once the run is this many of its seconds old. */
  at(seconds: number, task: () => void | Promise<void>): void;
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
