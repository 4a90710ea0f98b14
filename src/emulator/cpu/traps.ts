// Where a debugger on the host wants the CPU held. The guest cannot see these, and they take no time.
import type { CoreState } from './core';
import { DEFINITIONS } from './isa';

/** An address and its shadow, which bypasses the cache, are the same place. */
export const PLACE_MASK = 0x7fff_ffff;

export type AccessKind = 'load' | 'store';

export interface Watchpoint {
  readonly address: number;
  readonly length: number;
  readonly on: AccessKind | 'access';
}

export interface WatchHit {
  readonly watchpoint: Watchpoint;
  /** The first watched byte that the instruction touches. */
  readonly address: number;
}

export function watches({ on }: Watchpoint, kind: AccessKind): boolean {
  return on === kind || on === 'access';
}

export class Traps {
  /** Signed, like the PC. */
  readonly breakpoints: ReadonlySet<number>;

  constructor(
    private readonly state: CoreState,
    private readonly fetch: (pc: number) => number,
    breakpoints: readonly number[],
    readonly watchpoints: readonly Watchpoint[],
    /** Called in place of an instruction that is held. It must end the run. */
    readonly onHold: () => void,
  ) {
    this.breakpoints = new Set(breakpoints.map((address) => address | 0));
  }

  get isEmpty(): boolean {
    return this.breakpoints.size + this.watchpoints.length === 0;
  }

  holdsNextInstruction(): boolean {
    return this.isAtBreakpoint() || this.nextWatchHit() !== undefined;
  }

  isAtBreakpoint(): boolean {
    return this.breakpoints.has(this.state.pc | 0);
  }

  nextWatchHit(): WatchHit | undefined {
    if (this.watchpoints.length === 0) return undefined;
    const word = this.fetch(this.state.pc);
    const definition = DEFINITIONS[word >>> 26];
    if (definition.kind !== 'load' && definition.kind !== 'store') return undefined;
    const { kind, width } = definition;
    const base = this.state.registers[(word >> 21) & 31];
    const place = (base + ((word << 16) >> 16)) & PLACE_MASK & -width;
    for (const watchpoint of this.watchpoints) {
      const offset = place - (watchpoint.address & PLACE_MASK);
      if (offset > -width && offset < watchpoint.length && watches(watchpoint, kind))
        return { watchpoint, address: watchpoint.address + Math.max(offset, 0) };
    }
    return undefined;
  }
}
