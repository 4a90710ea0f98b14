// The syntax tree that both front ends produce.
import type { Operator } from '../ir/values';

export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
}

export interface Cell {
  readonly kind: 'cell';
  readonly global: boolean;
  readonly index: Expression;
}

export type Expression =
  | { readonly kind: 'number'; readonly value: number }
  | Variable
  | Cell
  | { readonly kind: 'apply'; readonly operator: Operator; readonly operands: Expression[] }
  /** With an operator it is a compound assignment, such as `+=`. */
  | { readonly kind: 'assign'; target: Variable | Cell; operator?: Operator; value: Expression }
  /** The condition is already a truth value. Only the chosen branch has any effect. */
  | { readonly kind: 'if'; condition: Expression; yes: Expression; no: Expression }
  | { readonly kind: 'sequence'; readonly items: Expression[] }
  | { readonly kind: 'loop'; readonly count: Expression; readonly body: Expression }
  /** Repeats the body while its truth value is true. */
  | { readonly kind: 'while'; readonly body: Expression }
  /** A fresh number from 0 up to 1. */
  | { readonly kind: 'random' }
  | { readonly kind: 'memset' | 'memcpy'; readonly operands: Expression[] };

/** One block of equations. */
export interface Code {
  readonly body: Expression;
  readonly assigned: ReadonlySet<string>;
  /** Every variable that it names. */
  readonly names: ReadonlySet<string>;
  /** How deeply translating it recurses. */
  readonly depth: number;
}

export const number = (value: number): Expression => ({ kind: 'number', value });

export const apply = (operator: Operator, ...operands: Expression[]): Expression => ({
  kind: 'apply',
  operator,
  operands,
});

function partsOf(expression: Expression): readonly Expression[] {
  if ('operands' in expression) return expression.operands;
  if (expression.kind === 'assign') return [expression.target, expression.value];
  if (expression.kind === 'if') return [expression.condition, expression.yes, expression.no];
  if (expression.kind === 'cell') return [expression.index];
  if (expression.kind === 'loop') return [expression.count, expression.body];
  if (expression.kind === 'while') return [expression.body];
  return expression.kind === 'sequence' ? expression.items : [];
}

export function describeCode(body: Expression): Code {
  const code = { body, assigned: new Set<string>(), names: new Set<string>(), depth: 0 };
  const pending = [{ expression: body, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { expression, depth } = next;
    code.depth = Math.max(code.depth, depth);
    if (expression.kind === 'variable') code.names.add(expression.name);
    if (expression.kind === 'assign' && expression.target.kind === 'variable')
      code.assigned.add(expression.target.name);
    // A chain of first operands is translated in a loop.
    partsOf(expression).forEach((part, index) =>
      pending.push({
        expression: part,
        depth: expression.kind === 'apply' && index === 0 ? depth : depth + 1,
      }),
    );
  }
  return code;
}

export const NO_CODE = describeCode(number(0));

/** Whether it loops or touches a buffer, which the PFPU cannot. */
export function needsCpu(expression: Expression): boolean {
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (['cell', 'loop', 'while', 'memset', 'memcpy'].includes(next.kind)) return true;
    for (const part of partsOf(next)) pending.push(part);
  }
  return false;
}
