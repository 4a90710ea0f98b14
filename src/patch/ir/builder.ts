// Collects a program's steps, keeping each variable as a value until the CPU has to see it.
import type { Range } from '../numeric/real';
import { SELECT } from './operators';
import type { SlotAllocator } from './slots';
import type { Step } from './steps';
import { type Operand, type Operator, type Value, ValueGraph, valuesFor } from './values';

export class ProgramBuilder {
  /** Values that are still wanted. Ending a stretch replaces each with its saved copy. */
  readonly held: Value[] = [];

  private graph = new ValueGraph();
  private steps: Step[] = [];
  private pending = new Map<number, Value>();
  /** Loads of slots that only `endStretch` writes, which need not be saved again. */
  private readonly savedValues = new WeakSet<Value>();
  /** While one side of a choice is built: what each slot it has written held before. */
  private overwritten: Map<number, Value> | undefined;

  constructor(
    readonly slots: SlotAllocator,
    /** What is known about slots that no equation writes. */
    private readonly ranges: ReadonlyMap<number, Range> = new Map(),
  ) {}

  constant(value: number): Value {
    return this.graph.constant(value);
  }

  apply(operator: Operator, ...operands: Operand[]): Value {
    return this.graph.apply(operator, ...operands);
  }

  read(slot: number): Value {
    return this.pending.get(slot) ?? this.graph.load(slot, this.ranges.get(slot));
  }

  write(slot: number, value: Operand): void {
    if (this.overwritten && !this.overwritten.has(slot))
      this.overwritten.set(slot, this.read(slot));
    this.pending.set(slot, typeof value === 'number' ? this.constant(value) : value);
  }

  /** Writes a value to a new slot. */
  save(value: Operand): number {
    const slot = this.slots.allocate();
    this.write(slot, value);
    return slot;
  }

  /** A float from 1 up to 2. It depends on nothing, so it is drawn ahead of the stretch. */
  random(): Value {
    const slot = this.slots.allocate();
    this.steps.push({ kind: 'random', slot });
    return this.graph.load(slot, { low: 1, high: 2, least: 1, integer: false });
  }

  /** The condition is a truth value. */
  select(condition: Value, yes: Value, no: Value): Value {
    if (condition.kind === 'constant') return condition.value === 0 ? no : yes;
    return yes === no ? yes : this.apply(SELECT, condition, yes, no);
  }

  /** Computes both sides, keeps the writes of one, and returns both results. Neither may need the CPU. */
  choose<Result>(condition: Value, yes: () => Result, no: () => Result): [Result, Result] {
    const [taken, skipped] = [yes, no].map((side) => this.tentatively(side));
    for (const slot of new Set([...taken.writes.keys(), ...skipped.writes.keys()])) {
      const before = this.read(slot);
      this.write(
        slot,
        this.select(
          condition,
          taken.writes.get(slot) ?? before,
          skipped.writes.get(slot) ?? before,
        ),
      );
    }
    return [taken.result, skipped.result];
  }

  /** Ends the stretch, and adds a step for the CPU. */
  step(make: () => Step): void {
    this.endStretch();
    const step = make();
    this.steps.push(step);
  }

  /** The steps of a loop's body or a branch. Call it within `step`. */
  nested(build: () => void): Step[] {
    const [outerSteps, outerHeld] = [this.steps, this.held.splice(0)];
    this.steps = [];
    build();
    const steps = this.finish();
    this.steps = outerSteps;
    for (const value of outerHeld) this.held.push(this.carryOver(value));
    return steps;
  }

  finish(): Step[] {
    this.endStretch();
    return this.steps;
  }

  /** Ends a single stretch of repeated code that keeps no state. */
  finishWithOnly(outputs: readonly number[]): Step[] {
    this.pending = new Map(outputs.map((slot) => [slot, this.read(slot)]));
    return this.finish();
  }

  /** Ends repeated code, storing only `wanted` slots and what later items will read. */
  finishRepeated(wanted: (slot: number) => boolean): Step[] {
    if (this.steps.every(({ kind }) => kind === 'random')) {
      const roots = [...this.pending].filter(([slot]) => wanted(slot)).map(([, value]) => value);
      const values = valuesFor(roots, (slot) => this.pending.get(slot));
      const loaded = new Set(values.map((value) => (value.kind === 'load' ? value.slot : -1)));
      this.pending = new Map(
        [...this.pending].filter(([slot]) => wanted(slot) || loaded.has(slot)),
      );
    }
    return this.finish();
  }

  private tentatively<Result>(side: () => Result): { result: Result; writes: Map<number, Value> } {
    const outer = this.overwritten;
    const overwritten = (this.overwritten = new Map<number, Value>());
    const result = side();
    const writes = new Map<number, Value>();
    for (const [slot, before] of overwritten) {
      writes.set(slot, this.read(slot));
      this.pending.set(slot, before);
    }
    this.overwritten = outer;
    return { result, writes };
  }

  private endStretch(): void {
    const copies = new Map<Value, Value>();
    for (const value of new Set(this.held))
      if (value.kind !== 'constant' && !this.savedValues.has(value))
        copies.set(value, this.graph.load(this.save(value)));
    const saved = this.held.map((value) => copies.get(value) ?? value);
    const stores = new Map(
      [...this.pending].filter(([slot, value]) => value.kind !== 'load' || value.slot !== slot),
    );
    if (stores.size > 0) this.steps.push({ kind: 'compute', stores });
    this.pending = new Map();
    this.graph = new ValueGraph();
    saved.forEach((value, index) => (this.held[index] = this.carryOver(value)));
  }

  private carryOver(value: Value): Value {
    if (value.kind === 'constant') return this.constant(value.value);
    if (value.kind !== 'load') throw new Error('A held value was not saved.');
    const load = this.graph.load(value.slot);
    this.savedValues.add(load);
    return load;
  }
}
