import type { System } from '../system';

/** Past this many places with the same fault, more reports would only bury the first. */
const PLACES_PER_CAUSE = 8;

/** Reports each kind of fault once for every instruction that commits it. */
export class Diagnostics {
  private readonly places = new Map<string, Set<number>>();

  constructor(private readonly system: System) {}

  get pc(): number {
    return this.system.cpu.core.state.pc;
  }

  report(cause: string, address: number, pc: number = this.pc): void {
    const places = this.places.get(cause) ?? new Set<number>();
    if (places.has(pc) || places.size === PLACES_PER_CAUSE) return;
    this.places.set(cause, places.add(pc));
    this.system.onWarning({ cause, pc: pc >>> 0, address: address >>> 0 });
  }
}
