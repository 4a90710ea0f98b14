// From the syntax tree to values and steps.
import { BUFFER_CELLS, MAX_ITERATIONS } from '../limits';
import { Opcode } from '../../emulator/pfpu/isa';
import { forgive } from '../numeric/integers';
import { verbatim } from '../numeric/real';
import { type Cell, type Expression, needsCpu } from '../syntax/tree';
import type { ProgramBuilder } from './builder';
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
    const { builder } = this;
    switch (expression.kind) {
      case 'number':
        return builder.constant(expression.value);
      case 'variable':
        return builder.read(this.scope.slotOf(expression.name));
      case 'apply':
        return this.apply(expression);
      case 'assign':
        return this.assign(expression);
      case 'if':
        return this.choose(expression);
      case 'sequence':
        return expression.items.reduce((_, item) => this.evaluate(item), builder.constant(0));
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
  private apply(expression: Of<'apply'>): Value {
    const chain: Of<'apply'>[] = [];
    let first: Expression = expression;
    for (; first.kind === 'apply'; first = first.operands[0]) chain.push(first);
    return chain.reduceRight(
      (left, { operator, operands }) =>
        this.builder.apply(operator, ...this.evaluateAfter(left, operands.slice(1))),
      this.evaluate(first),
    );
  }

  private evaluateAfter(first: Value, others: readonly Expression[]): Value[] {
    const { held } = this.builder;
    const start = held.push(first) - 1;
    for (const other of others) {
      const value = this.evaluate(other);
      held.push(value);
    }
    return held.splice(start);
  }

  private assign({ target, operator, value }: Of<'assign'>): Value {
    const { builder } = this;
    const index = target.kind === 'cell' ? this.indexSlot(this.evaluate(target.index)) : 0;
    let result = this.evaluate(value);
    if (target.kind === 'variable') {
      const slot = this.scope.slotOf(target.name);
      if (operator) result = builder.apply(operator, builder.read(slot), result);
      builder.write(slot, result);
      return result;
    }
    if (operator) {
      const operand = builder.save(result);
      const before = this.readCell(target, index);
      result = builder.apply(operator, before, builder.read(operand));
    }
    const slot = builder.save(result);
    builder.step(() => ({ kind: 'write', buffer: this.scope.buffer(target.global), index, slot }));
    return builder.read(slot);
  }

  private choose({ condition, yes, no }: Of<'if'>): Value {
    const { builder } = this;
    const truth = this.evaluate(condition);
    if (!needsCpu(yes) && !needsCpu(no))
      return builder.choose(
        truth,
        () => this.evaluate(yes),
        () => this.evaluate(no),
      );
    const [slot, result] = [builder.save(truth), builder.slots.allocate()];
    const side = (code: Expression): Step[] =>
      builder.nested(() => builder.write(result, this.evaluate(code)));
    builder.step(() => ({ kind: 'branch', condition: slot, yes: side(yes), no: side(no) }));
    return builder.read(result);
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
    const [start, source, length] = this.evaluateAfter(
      this.evaluate(operands[0]),
      operands.slice(1),
    );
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
