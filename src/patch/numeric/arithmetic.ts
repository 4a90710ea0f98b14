// Sums and products whose exponents never wrap, and in which x - x can be exactly zero.
import { Opcode } from '../../emulator/pfpu/isa';
import { Logic } from './logic';
import type { Node } from './nodes';
import {
  between,
  COMPUTABLE,
  constantOf,
  magnitude,
  mayBeZero,
  NARROW,
  productRange,
  type Range,
  type Real,
  real,
  ROUNDING,
  STORABLE,
  type Window,
} from './real';

/** A node, or a constant. */
export type Raw = Node | number;

export class Arithmetic extends Logic {
  /** One PFPU operation with no guard, for callers that know their operands. */
  raw(opcode: Opcode, a: Raw, b?: Raw): Node {
    return this.nodes.apply(opcode, this.node(a), b === undefined ? b : this.node(b));
  }

  plus(a: Raw, b: Raw): Node {
    return this.raw(Opcode.FADD, a, b);
  }

  minus(a: Raw, b: Raw): Node {
    return this.raw(Opcode.FSUB, a, b);
  }

  times(a: Raw, b: Raw): Node {
    return this.raw(Opcode.FMUL, a, b);
  }

  /** Toward zero, for magnitudes below 2^31. */
  whole(a: Raw): Node {
    return this.raw(Opcode.I2F, this.raw(Opcode.F2I, a));
  }

  /** Unless `exact`, repeated code may leave a residue of 2^-25 or less of the operands. */
  add(a: Real, b: Real, exact: boolean): Real {
    if (constantOf(a) === 0) return b;
    // The exact form negates the second operand, which is free for a constant.
    const swap = a.node.varies < b.node.varies || a.node.kind === 'constant';
    return swap ? this.sum(b, a, false, exact) : this.sum(a, b, false, exact);
  }

  subtract(a: Real, b: Real, exact: boolean): Real {
    if (a.node === b.node) return this.constant(0);
    if (constantOf(a) === 0) return this.negate(b);
    if (constantOf(a) === 1 && b.flag) return this.not(b);
    return this.sum(a, b, true, exact);
  }

  multiply(a: Real, b: Real): Real {
    if (a.node.kind === 'constant') [a, b] = [b, a];
    if (constantOf(b) === 0) return b;
    if (constantOf(b) === 1) return a;
    if (a.node.varies || b.node.varies) [a, b] = this.narrowFactors(a, b);
    const product = this.guardProduct(a, b, this.times(a.node, b.node), COMPUTABLE);
    return a.node === b.node ? { ...product, low: Math.max(product.low, 0) } : product;
  }

  /** Replaces `product`, a * b however it was found, where it would have left `window`. */
  guardProduct(a: Real, b: Real, product: Node, window: Window): Real {
    const range = productRange(a, b);
    let result = real(product, range);
    const [underflows, overflows] = [
      range.least < window.least,
      magnitude(range) > window.greatest,
    ];
    if (!underflows && !overflows) return result;
    // About 1 / sqrt(|a * b|), within 7%: it has half the exponent, so it cannot wrap.
    const probe = this.times(this.raw(Opcode.QUAKE, a.node), this.raw(Opcode.QUAKE, b.node));
    const isAbove = (x: Raw, y: Raw): Real => this.flag(this.raw(Opcode.ABOVE, x, y));
    const { least, greatest } = STORABLE;
    if (underflows) {
      const kept = this.select(isAbove(probe, 0.9 / Math.sqrt(least)), this.constant(0), result);
      result = { ...kept, least };
    }
    if (overflows) {
      const largest = this.withSignOf(this.withSignOf(this.constant(greatest), a), b);
      const kept = this.select(isAbove(1.1 / Math.sqrt(greatest), probe), largest, result);
      const bound = (x: number): number => Math.max(-greatest, Math.min(x, greatest));
      result = { ...kept, low: bound(kept.low), high: bound(kept.high) };
    }
    return result;
  }

  /** Narrows one factor, then the other, until their product fits; hoisted ones first. */
  private narrowFactors(a: Real, b: Real): [Real, Real] {
    const factors: [Real, Real] = [a, b];
    const narrow = (excess: (x: Range) => number, limit: number, fix: (x: Real) => Real): void => {
      const hoisted = Number(!factors[1].node.varies) - Number(!factors[0].node.varies);
      const first = (hoisted || excess(factors[1]) - excess(factors[0])) > 0 ? 1 : 0;
      for (const index of [first, 1 - first]) {
        if (excess(productRange(...factors)) <= limit) return;
        if (a.node === b.node) factors.fill(fix(factors[0]));
        else if (factors[index].node.kind !== 'constant') factors[index] = fix(factors[index]);
      }
    };
    narrow(magnitude, COMPUTABLE.greatest, (x) => this.saturate(x, NARROW.greatest));
    narrow(
      (x) => 1 / x.least,
      1 / COMPUTABLE.least,
      (x) => this.flush(x, NARROW.least),
    );
    return factors;
  }

  private sum(a: Real, b: Real, subtract: boolean, exact: boolean): Real {
    if (constantOf(b) === 0) return a;
    const varies = Boolean(a.node.varies || b.node.varies);
    const window = varies ? NARROW : STORABLE;
    if (magnitude(a) + magnitude(b) > COMPUTABLE.greatest)
      [a, b] = [this.saturate(a, window.greatest), this.saturate(b, window.greatest)];
    const bounds = sumBounds(a, subtract ? { ...b, low: -b.high, high: -b.low } : b);
    const { low, high } = bounds;
    if (bounds.cancels && Math.max(a.least, b.least) < STORABLE.least) {
      if (a.node.varies < b.node.varies) a = this.flush(a, window.least);
      else b = this.flush(b, window.least);
    }
    let node = this.raw(subtract ? Opcode.FSUB : Opcode.FADD, a.node, b.node);
    let least = Math.min(mayBeZero(b) ? a.least : Infinity, mayBeZero(a) ? b.least : Infinity);
    const integer = a.integer && b.integer;
    if (!bounds.cancels) {
      least = Math.min(least, Math.max(a.least, b.least) * (bounds.opposed ? 2 ** -24 : 1));
      return real(node, { low, high, least, integer });
    }
    if (exact || !varies) {
      const opposite = subtract ? b : this.negate(b);
      const cancelled = this.raw(Opcode.EQUAL, a.node, opposite.node);
      node = this.nodes.select(cancelled, this.nodes.bits(0), node);
      least = Math.min(least, Math.max(a.least, b.least) * 2 ** -25);
      return real(node, { low, high, least, integer });
    }
    least = Math.min(least, Math.max(a.least, b.least) * 2 ** -31);
    const residue = Math.min(magnitude(a), magnitude(b)) * ROUNDING;
    return real(node, between(Math.min(low, -residue), Math.max(high, residue), least));
  }

  private node(x: Raw): Node {
    return typeof x === 'number' ? this.nodes.float(x) : x;
  }
}

function sumBounds(
  a: Range,
  b: Range,
): { low: number; high: number; opposed: boolean; cancels: boolean } {
  const lossless = a.integer && b.integer && magnitude(a) + magnitude(b) <= 2 ** 24;
  const slack = (x: number, y: number): number =>
    lossless ? 0 : (Math.abs(x) + Math.abs(y)) * ROUNDING;
  const low = a.low + b.low - slack(a.low, b.low);
  const high = a.high + b.high + slack(a.high, b.high);
  const opposed = (a.high > 0 && b.low < 0) || (a.low < 0 && b.high > 0);
  return { low, high, opposed, cancels: opposed && low <= 0 && high >= 0 };
}
