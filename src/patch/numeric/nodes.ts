// The low intermediate form: a graph of PFPU operations on raw 32-bit patterns.
import { evaluate, floatToBits, Opcode } from '../../emulator/pfpu/isa';

/** How often a value changes while repeated code runs. */
export const Varies = { never: 0, byRow: 1, byItem: 2 } as const;
export type Varies = (typeof Varies)[keyof typeof Varies];

export interface Node {
  /** Every node's id is above those of its operands. */
  readonly id: number;
  readonly kind: 'constant' | 'slot' | 'operation';
  /** A constant's bits, or the slot's number. */
  readonly value: number;
  readonly opcode: Opcode;
  /** For IF: the two choices, then the operands of `test`. */
  readonly operands: readonly Node[];
  /** For IF: the operation that sets the condition register just ahead of it. */
  readonly test: Opcode;
  readonly varies: Varies;
}

const COMMUTATIVE: readonly Opcode[] = [Opcode.FMUL, Opcode.EQUAL];
const COMPARISONS: readonly Opcode[] = [Opcode.ABOVE, Opcode.EQUAL];

const NO_OPERANDS: readonly Node[] = [];

function hashOf(opcode: Opcode, operands: readonly Node[], test: Opcode): number {
  let hash = (opcode * 16 + test) << 22;
  for (const { id } of operands) hash = Math.imul(hash ^ (hash >>> 15) ^ id, 0x9e3779b1);
  // Thirty bits make a key that needs no memory of its own.
  return hash >>> 2;
}

function isOperation(node: Node, opcode: Opcode, operands: readonly Node[], test: Opcode): boolean {
  if (node.opcode !== opcode || node.test !== test) return false;
  return (
    node.operands.length === operands.length &&
    operands.every((operand, index) => operand === node.operands[index])
  );
}

/** Makes nodes, folding constants as the PFPU would and sharing equal subexpressions. */
export class NodeGraph {
  private readonly shared = new Map<string | number, Node>();
  /** By a node's id, the first operation whose newest operand it is. Most need no hashing. */
  private readonly firstUses: Array<Node | undefined> = [];
  /** The others: by hash, or by the next free number after it. */
  private readonly operations = new Map<number, Node>();
  private count = 0;

  get size(): number {
    return this.count;
  }

  bits(value: number): Node {
    const pattern = value | 0;
    return this.shared.get(pattern) ?? this.share(pattern, this.leaf('constant', pattern));
  }

  float(value: number): Node {
    return this.bits(floatToBits(value));
  }

  slot(slot: number, varies: Varies): Node {
    const key = `s${slot}`;
    return this.shared.get(key) ?? this.share(key, this.leaf('slot', slot, varies));
  }

  apply(opcode: Opcode, a: Node, b?: Node): Node {
    if (a.kind === 'constant' && (!b || b.kind === 'constant'))
      return this.bits(evaluate(opcode, a.value, b?.value ?? 0));
    if (!b) return this.operation(opcode, [a], Opcode.NOP);
    const swap = b.id < a.id && COMMUTATIVE.includes(opcode);
    return this.operation(opcode, swap ? [b, a] : [a, b], Opcode.NOP);
  }

  /** `yes` when any bit of `condition` is set. */
  select(condition: Node, yes: Node, no: Node): Node {
    if (condition.kind === 'constant') return condition.value === 0 ? no : yes;
    if (yes === no) return yes;
    // Repeating a comparison costs no more than copying its result, unless it could be hoisted.
    const repeat =
      COMPARISONS.includes(condition.opcode) && (condition.varies || !(yes.varies || no.varies));
    if (!repeat) return this.operation(Opcode.IF, [yes, no, condition], Opcode.COPY);
    return this.operation(Opcode.IF, [yes, no, ...condition.operands], condition.opcode);
  }

  /** A leaf that is shared with no other. */
  leaf(kind: 'constant' | 'slot', value: number, varies: Varies = Varies.never): Node {
    const none = Opcode.NOP;
    return {
      id: this.count++,
      kind,
      value,
      opcode: none,
      operands: NO_OPERANDS,
      test: none,
      varies,
    };
  }

  /** An operation that is neither folded nor shared. */
  fresh(opcode: Opcode, operands: readonly Node[], test: Opcode = Opcode.NOP): Node {
    let varies: Varies = Varies.never;
    for (const operand of operands) if (operand.varies > varies) varies = operand.varies;
    return { id: this.count++, kind: 'operation', value: 0, opcode, operands, test, varies };
  }

  private operation(opcode: Opcode, operands: readonly Node[], test: Opcode): Node {
    let newest = 0;
    for (const { id } of operands) if (id > newest) newest = id;
    const first = this.firstUses[newest];
    if (!first) return (this.firstUses[newest] = this.fresh(opcode, operands, test));
    if (isOperation(first, opcode, operands, test)) return first;

    let key = hashOf(opcode, operands, test);
    for (let known; (known = this.operations.get(key)); key++)
      if (isOperation(known, opcode, operands, test)) return known;
    const node = this.fresh(opcode, operands, test);
    this.operations.set(key, node);
    return node;
  }

  private share(key: string | number, node: Node): Node {
    this.shared.set(key, node);
    return node;
  }
}

/** The operations that `roots` need, operands first. */
export function operationsFor(roots: Iterable<Node>): Node[] {
  const found = new Set<Node>();
  for (const root of roots) if (root.kind === 'operation') found.add(root);
  for (const node of found)
    for (const operand of node.operands) if (operand.kind === 'operation') found.add(operand);
  return [...found].sort((a, b) => a.id - b.id);
}

/** What `operations` read, or is among `alsoNeeded`, but they do not compute. */
export function inputsOf(operations: readonly Node[], alsoNeeded: readonly Node[] = []): Node[] {
  const inside = new Set(operations);
  const inputs = new Set<Node>();
  for (const node of operations)
    for (const operand of node.operands) if (!inside.has(operand)) inputs.add(operand);
  for (const node of alsoNeeded) if (!inside.has(node)) inputs.add(node);
  return [...inputs];
}
