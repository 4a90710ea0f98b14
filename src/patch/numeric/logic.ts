// Comparing and choosing. The PFPU compares raw bits, so zeros of different signs differ there.
import { FLOAT_ONE, Opcode } from '../../emulator/pfpu/isa';
import type { Node, NodeGraph } from './nodes';
import {
  COMPUTABLE,
  constantOf,
  integers,
  magnitude,
  mayBeZero,
  type Real,
  real,
  STORABLE,
  type Window,
} from './real';

/** Above every zero and below every other computable value. */
const JUST_ABOVE_ZERO = 2 ** -126;

export class Logic {
  private readonly constants = new Map<number, Real>();

  constructor(readonly nodes: NodeGraph) {}

  constant(exact: number): Real {
    const known = this.constants.get(exact);
    if (known) return known;
    const size = Math.min(Math.abs(exact), COMPUTABLE.greatest);
    const value = size >= COMPUTABLE.least ? Math.fround(Math.sign(exact) * size) : 0;
    const range = {
      low: value,
      high: value,
      least: value === 0 ? COMPUTABLE.greatest : 0,
      integer: Number.isInteger(value),
    };
    const made = real(this.nodes.float(value), range, value === 0 || value === 1);
    this.constants.set(exact, made);
    return made;
  }

  /** For a node that is known to be 1.0 or +0. */
  flag(node: Node): Real {
    if (node.kind === 'constant') return this.constant(node.value === FLOAT_ONE ? 1 : 0);
    return real(node, integers(0, 1), true);
  }

  negate(x: Real): Real {
    if (!Number.isNaN(constantOf(x))) return this.constant(-x.low);
    const node = this.nodes.apply(Opcode.TSIGN, x.node, this.nodes.float(-1));
    return real(node, { ...x, low: -x.high, high: -x.low });
  }

  abs(x: Real): Real {
    if (x.low >= 0) return x;
    if (!Number.isNaN(constantOf(x))) return this.constant(-x.low);
    const range = { ...x, low: Math.max(0, -x.high), high: magnitude(x) };
    return real(this.nodes.apply(Opcode.FABS, x.node), range);
  }

  /** `x`, negated where the sign bit of `sign` is set. */
  withSignOf(x: Real, sign: Real): Real {
    if (sign.low >= 0) return x;
    const range = { ...x, low: -magnitude(x), high: magnitude(x) };
    return real(this.nodes.apply(Opcode.TSIGN, x.node, sign.node), range);
  }

  select(condition: Real, yes: Real, no: Real): Real {
    if (condition.node.kind === 'constant') return condition.node.value === 0 ? no : yes;
    const range = {
      low: Math.min(yes.low, no.low),
      high: Math.max(yes.high, no.high),
      least: Math.min(yes.least, no.least),
      integer: yes.integer && no.integer,
    };
    return real(this.nodes.select(condition.node, yes.node, no.node), range, yes.flag && no.flag);
  }

  not(flag: Real): Real {
    return this.flag(this.nodes.apply(Opcode.EQUAL, flag.node, this.nodes.bits(0)));
  }

  and(a: Real, b: Real): Real {
    if (b.node.kind === 'constant') [a, b] = [b, a];
    return this.select(a, b, this.constant(0));
  }

  or(a: Real, b: Real): Real {
    if (b.node.kind === 'constant') [a, b] = [b, a];
    return this.select(a, this.constant(1), b);
  }

  above(a: Real, b: Real): Real {
    if (a.low > b.high) return this.constant(1);
    if (a.high <= b.low) return this.constant(0);
    if (!mayBeZero(a) || !mayBeZero(b)) return this.compare(a.node, b.node);
    if (constantOf(b) === 0) return this.compare(a.node, this.nodes.float(JUST_ABOVE_ZERO));
    if (constantOf(a) === 0) return this.compare(this.nodes.float(-JUST_ABOVE_ZERO), b.node);
    return this.compare(this.withOneZero(a), this.withOneZero(b));
  }

  exceeds(x: Real, threshold: number): Real {
    return this.above(x, this.constant(threshold));
  }

  isBelow(x: Real, threshold: number): Real {
    return this.above(this.constant(threshold), x);
  }

  isNotZero(x: Real): Real {
    if (x.flag) return x;
    return mayBeZero(x) ? this.exceeds(this.abs(x), 0) : this.constant(1);
  }

  min(a: Real, b: Real): Real {
    if (a.high <= b.low) return a;
    if (b.high <= a.low) return b;
    const chosen = this.select(this.compare(a.node, b.node), b, a);
    return { ...chosen, high: Math.min(a.high, b.high) };
  }

  max(a: Real, b: Real): Real {
    if (a.low >= b.high) return a;
    if (b.low >= a.high) return b;
    const chosen = this.select(this.compare(a.node, b.node), a, b);
    return real(chosen.node, { ...chosen, low: Math.max(a.low, b.low) }, chosen.flag);
  }

  clamp(x: Real, low: number, high: number): Real {
    return this.min(this.max(x, this.constant(low)), this.constant(high));
  }

  /** Magnitudes below `least` become zero. */
  flush(x: Real, least: number): Real {
    if (x.least >= least) return x;
    const kept = this.select(this.isBelow(this.abs(x), least), this.constant(0), x);
    return { ...kept, least: Math.max(kept.least, least) };
  }

  /** Magnitudes above `greatest` become that. */
  saturate(x: Real, greatest: number): Real {
    if (magnitude(x) <= greatest) return x;
    return this.clamp(x, -greatest, greatest);
  }

  confine(x: Real, { least, greatest }: Window): Real {
    return this.flush(this.saturate(x, greatest), least);
  }

  private compare(a: Node, b: Node): Real {
    return this.flag(this.nodes.apply(Opcode.ABOVE, a, b));
  }

  /** Adding a tiny number leaves storable values alone, and turns every zero into that number. */
  private withOneZero(x: Real): Node {
    const { node } = this.flush(x, STORABLE.least);
    return this.nodes.apply(Opcode.FADD, node, this.nodes.float(JUST_ABOVE_ZERO));
  }
}
