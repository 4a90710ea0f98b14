// From the syntax tree to values and steps.
import { BUFFER_CELLS, MAX_ITERATIONS } from '../limits';
import { Opcode } from '../../emulator/pfpu/isa';
import { forgive } from '../numeric/integers';
import { verbatim } from '../numeric/real';
import { type Cell, type Expression, needsCpu } from '../syntax/tree';
import type { ProgramBuilder } from './builder';
import { applyExtended, type Extended, finite, settled } from './infinity';
import { SUBTRACT } from './operators';
import type { Scope } from './slots';
import type { Step } from './steps';
import type { Operator, Value } from './values';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const cpuInteger = (low: number, high: number, margin: number): Operator => ({
  lower: (math, [x]) => {
    const held = forgive(math, math.clamp(x, low, high));
    return verbatim(math.raw(Opcode.F2I, math.plus(held.node, margin)));
  },
});
/** MilkDrop takes 2.99999 for cell 3. Anything outside the buffer stays outside. */
const CELL_INDEX = cpuInteger(-BUFFER_CELLS * 2, BUFFER_CELLS * 2, 0.00001);
const ITERATIONS = cpuInteger(0, MAX_ITERATIONS, 0);

export class Translator {
  constructor(
    private readonly builder: ProgramBuilder,
    private readonly scope: Scope,
    /** Makes a number from 0 up to 1 out of the CPU's number from 1 up to 2. */
    private readonly spread = (drawn: Value): Value => builder.apply(SUBTRACT, drawn, 1),
  ) {}

  evaluate(expression: Expression): Value {
    return this.extend(expression).wide;
  }

  private extend(expression: Expression): Extended {
    const { builder } = this;
    switch (expression.kind) {
      case 'apply':
        return this.apply(expression);
      case 'if':
        return this.choose(expression);
      case 'sequence':
        return expression.items.reduce(
          (_, item) => this.extend(item),
          finite(builder, builder.constant(0)),
        );
      default:
        return finite(builder, this.evaluateFinite(expression));
    }
  }

  private evaluateFinite(expression: Exclude<Expression, Of<'apply' | 'if' | 'sequence'>>): Value {
    const { builder } = this;
    switch (expression.kind) {
      case 'number':
        return builder.constant(expression.value);
      case 'variable':
        return builder.read(this.scope.slotOf(expression.name));
      case 'assign':
        return this.assign(expression);
      case 'random':
        return this.spread(builder.random());
      case 'cell':
        return this.readCell(expression, this.indexSlot(this.evaluate(expression.index)));
      case 'loop':
      case 'while':
        return this.loop(expression);
      default:
        return this.fillOrCopy(expression);
    }
  }

  /** A long sum leans to the left, as deep as it is long: walk that side without recursion. */
  private apply(expression: Of<'apply'>): Extended {
    const chain: Of<'apply'>[] = [];
    let first: Expression = expression;
    for (; first.kind === 'apply'; first = first.operands[0]) chain.push(first);
    return chain.reduceRight(
      (left, { operator, operands }) =>
        applyExtended(
          this.builder,
          operator,
          this.keeping(left, operands.slice(1), (operand) => this.extend(operand)),
        ),
      this.extend(first),
    );
  }

  /** `first` and the results of `next`, all still valid though a step for the CPU came between. */
  private keeping<Item>(
    first: Extended,
    items: readonly Item[],
    next: (item: Item) => Extended,
  ): Extended[] {
    const { held } = this.builder;
    const start = held.length;
    const hold = ({ value, wide, failed }: Extended): number => held.push(value, wide, failed);
    hold(first);
    for (const item of items) hold(next(item));
    const results: Extended[] = [];
    for (let at = start; at < held.length; at += 3)
      results.push({ value: held[at], wide: held[at + 1], failed: held[at + 2] });
    held.length = start;
    return results;
  }

  private assign({ target, operator, value }: Of<'assign'>): Value {
    const { builder } = this;
    const index = target.kind === 'cell' ? this.indexSlot(this.evaluate(target.index)) : 0;
    let result = this.extend(value);
    if (operator) {
      const [operand, before] = this.keeping(result, [target], (place) =>
        finite(builder, place.kind === 'cell' ? this.readCell(place, index) : this.evaluate(place)),
      );
      result = applyExtended(builder, operator, [before, operand]);
    }
    if (target.kind === 'variable') {
      const stored = settled(builder, result);
      builder.write(this.scope.slotOf(target.name), stored);
      return stored;
    }
    const slot = builder.save(settled(builder, result));
    builder.step(() => ({ kind: 'write', buffer: this.scope.buffer(target.global), index, slot }));
    return builder.read(slot);
  }

  private choose({ condition, yes, no }: Of<'if'>): Extended {
    const { builder } = this;
    const truth = this.evaluate(condition);
    const each = (part: (name: keyof Extended) => Value): Extended => ({
      value: part('value'),
      wide: part('wide'),
      failed: part('failed'),
    });
    if (!needsCpu(yes) && !needsCpu(no)) {
      const [taken, skipped] = builder.choose(
        truth,
        () => this.extend(yes),
        () => this.extend(no),
      );
      return each((name) => builder.select(truth, taken[name], skipped[name]));
    }
    const slot = builder.save(truth);
    const [result, failed] = [builder.slots.allocate(), builder.slots.allocate()];
    const side = (code: Expression): Step[] =>
      builder.nested(() => {
        const outcome = this.extend(code);
        builder.write(result, outcome.wide);
        builder.write(failed, outcome.failed);
      });
    builder.step(() => ({ kind: 'branch', condition: slot, yes: side(yes), no: side(no) }));
    return each((name) => builder.read(name === 'failed' ? failed : result));
  }

  /** Its value is its body's last, or for `while` the false that ended it. */
  private loop(expression: Of<'loop' | 'while'>): Value {
    const { builder } = this;
    const counted = expression.kind === 'loop';
    const times = counted ? this.evaluate(expression.count) : builder.constant(MAX_ITERATIONS);
    const [count, last] = [builder.save(builder.apply(ITERATIONS, times)), builder.save(times)];
    builder.step(() => ({
      kind: 'loop',
      count,
      body: builder.nested(() => builder.write(last, this.evaluate(expression.body))),
      condition: counted ? undefined : last,
    }));
    return builder.read(last);
  }

  private indexSlot(index: Value): number {
    return this.builder.save(this.builder.apply(CELL_INDEX, index));
  }

  private readCell({ global }: Cell, index: number): Value {
    const slot = this.builder.slots.allocate();
    this.builder.step(() => ({ kind: 'read', buffer: this.scope.buffer(global), index, slot }));
    return this.builder.read(slot);
  }

  private fillOrCopy({ kind, operands }: Of<'memset' | 'memcpy'>): Value {
    const { builder } = this;
    const [start, source, length] = this.keeping(
      this.extend(operands[0]),
      operands.slice(1),
      (operand) => this.extend(operand),
    ).map((operand) => settled(builder, operand));
    const range = {
      buffer: this.scope.buffer(false),
      index: this.indexSlot(start),
      count: this.indexSlot(length),
    };
    const step: Step =
      kind === 'memset'
        ? { kind: 'fill', ...range, slot: builder.save(source) }
        : { kind: 'copy', ...range, from: this.indexSlot(source) };
    const result = builder.save(start);
    builder.step(() => step);
    return builder.read(result);
  }
}
