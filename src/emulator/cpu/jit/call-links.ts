import type { Callee } from './abi';
import type { Dispatcher } from './dispatcher';

/** A region's own table, with a slot for each thing that it calls. */
export interface CallTable {
  readonly table: WebAssembly.Table;
  readonly callees: readonly Callee[];
}

/** Keeps each region's table pointing at the regions that it calls, as those come and go. */
export class CallLinks {
  private readonly callers = new Map<number, Set<CallTable>>();

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly regionAt: (entry: number) => unknown,
  ) {}

  open(callees: readonly Callee[]): CallTable {
    const { length } = callees;
    const table = new WebAssembly.Table({ element: 'anyfunc', initial: length, maximum: length });
    const calls = { table, callees };
    callees.forEach((callee, slot) => {
      table.set(slot, this.resolve(callee));
      if (typeof callee === 'number')
        this.callers.set(callee, (this.callers.get(callee) ?? new Set<CallTable>()).add(calls));
    });
    return calls;
  }

  /** The region may still be running, but its budget is spent, so it calls no other. */
  close(calls: CallTable): void {
    for (const callee of calls.callees) {
      if (typeof callee !== 'number') continue;
      const callers = this.callers.get(callee);
      callers?.delete(calls);
      if (callers?.size === 0) this.callers.delete(callee);
    }
  }

  /** To be called when a region has come or gone. */
  update(entry: number): void {
    for (const { table, callees } of this.callers.get(entry) ?? [])
      table.set(callees.indexOf(entry), this.resolve(entry));
  }

  private resolve(callee: Callee): unknown {
    const { services, missingRegion } = this.dispatcher;
    return typeof callee === 'number' ? (this.regionAt(callee) ?? missingRegion) : services[callee];
  }
}
