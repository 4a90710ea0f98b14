import type { Clock } from './clock';
import type { Interrupts } from './interrupts';
import type { MemorySystem } from './memory/memory-system';
import type { Sdram } from './memory/sdram';

/** `jit` takes every fast path, `interpreter` every plain one. Both give the same bits. */
export type Engine = 'jit' | 'interpreter';

/** Bytes in one bus access. */
export type Width = 1 | 2 | 4;

/** What a bus master such as the AC97 or the PFPU sees: the whole memory map. */
export interface SystemBus {
  /** Unsigned. The address is rounded down to a multiple of the width. */
  read(address: number, width: Width): number;
  write(address: number, value: number, width: Width): void;
}

/** What a device is wired to. */
export interface Board {
  readonly engine: Engine;
  readonly clock: Clock;
  readonly interrupts: Interrupts;
  readonly sdram: Sdram;
  readonly bus: SystemBus;
  /** Only in the detailed model. */
  readonly memorySystem?: MemorySystem;
  /** Reports a fault of the guest's, with the PC and the address, once for each `cause`. */
  warn(cause: string, address: number): void;
  /** Resets the board when the current instruction ends. SDRAM and flash keep their contents. */
  requestReset(): void;
}

/** A part of the machine that a snapshot saves and restores, together with its alarms' times. */
export interface Stateful {
  /**
   * All that the part remembers: numbers, booleans, strings, typed arrays, and arrays and plain
   * objects of those. A restore writes into it in place. Its field names are a stored format.
   */
  readonly state: object;
  /** Rebuilds whatever is derived from `state`. */
  afterRestore?(): void;
}

/**
 * A block of 32-bit registers, 4 KiB wide, on the CSR bus. A device changes only when it is
 * written or when one of its alarms fires.
 */
export interface CsrDevice extends Stateful {
  /** `offset` is in bytes from the block's start, a multiple of 4. */
  read(offset: number): number;
  /** For a debugger, where `read` has an effect: the value without it, which may be a little old. */
  peek?(offset: number): number;
  /** `value` is unsigned. */
  write(offset: number, value: number): void;
  reset(): void;
  /**
   * True for a register whose value moves between alarms, or whose reading has an effect.
   * A loop that polls one is never skipped as idle.
   */
  isVolatile?(offset: number): boolean;
}

/** A slave with a window of its own in the memory map, such as the flash or a packet buffer. */
export interface MemoryDevice {
  /** `offset` is in bytes from the window's start, and aligned. The result is big-endian. */
  read(offset: number, width: Width): number;
  write(offset: number, value: number, width: Width): void;
  /** As for a CsrDevice. */
  isVolatile?(offset: number): boolean;
}
