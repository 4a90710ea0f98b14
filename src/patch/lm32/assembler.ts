// Just enough of an assembler for position-independent code with a table of data after it.
import {
  encodeBranch,
  encodeImmediate,
  encodeJump,
  encodeRegisters,
  Opcode,
} from '../../emulator/cpu/isa';

export type Name = keyof typeof Opcode;
export type Condition = 'be' | 'bne' | 'bg' | 'bge' | 'bgu' | 'bgeu';

/** r1 to r9 are scratch. The named ones from `slots` on are saved by each entry. */
export const R = {
  zero: 0,
  /** For addresses and constants that do not fit an instruction. */
  far: 10,
  slots: 11,
  data: 12,
  pfpu: 13,
  /** The entry's second argument, or the current record in it. */
  buffer: 14,
  /** The current item's own values, in a batch. */
  item: 15,
  index: 16,
  count: 17,
  row: 18,
  sp: 28,
  ra: 29,
} as const;

export class Label {
  /** In words. */
  position = -1;
}

const fitsImmediate = (value: number): boolean => value >= -0x8000 && value < 0x8000;

export class Assembler {
  private readonly code: number[] = [];
  private readonly data: number[] = [];
  private readonly references: { at: number; target: Label; encode(distance: number): number }[] =
    [];

  get words(): number {
    return this.code.length + this.data.length;
  }

  /** `destination = first OP second`. */
  op(name: Name, destination: number, first: number, second: number = R.zero): void {
    this.code.push(encodeRegisters(Opcode[name], destination, first, second));
  }

  /** `destination = source OP immediate`. */
  opi(name: Name, destination: number, source: number, immediate: number): void {
    this.code.push(encodeImmediate(Opcode[name], destination, source, immediate));
  }

  move(destination: number, source: number): void {
    this.op('or', destination, source);
  }

  set(destination: number, value: number): void {
    if (fitsImmediate(value | 0)) return this.opi('addi', destination, R.zero, value);
    this.opi('orhi', destination, R.zero, value >>> 16);
    if (value & 0xffff) this.opi('ori', destination, destination, value);
  }

  addConstant(destination: number, source: number, value: number): void {
    if (fitsImmediate(value)) return this.opi('addi', destination, source, value);
    this.set(R.far, value);
    this.op('add', destination, source, R.far);
  }

  load(destination: number, base: number, offset: number = 0): void {
    this.access('lw', destination, base, offset);
  }

  store(source: number, base: number, offset: number = 0): void {
    this.access('sw', source, base, offset);
  }

  loadSlot(destination: number, slot: number): void {
    this.load(destination, R.slots, slot * 4);
  }

  storeSlot(source: number, slot: number): void {
    this.store(source, R.slots, slot * 4);
  }

  mark(label: Label = new Label()): Label {
    label.position = this.code.length;
    return label;
  }

  /** Reaches 32,767 words. */
  branch(condition: Condition, first: number, second: number, target: Label): void {
    this.refer(target, (distance) => {
      if (!fitsImmediate(distance / 4)) throw new RangeError('A branch is out of reach.');
      return encodeBranch(Opcode[condition], first, second, distance);
    });
  }

  /** A branch that reaches anywhere, taken when the condition is false. */
  jumpUnless(condition: Condition, first: number, second: number, target: Label): void {
    this.unless(condition, first, second, () => this.jump(target));
  }

  /** Runs a short piece of code when the condition is false. */
  unless(condition: Condition, first: number, second: number, body: () => void): void {
    const past = new Label();
    this.branch(condition, first, second, past);
    body();
    this.mark(past);
  }

  jump(target: Label): void {
    this.refer(target, (distance) => encodeJump(Opcode.bi, distance));
  }

  call(target: Label): void {
    this.refer(target, (distance) => encodeJump(Opcode.calli, distance));
  }

  return(through: number = R.ra): void {
    this.op('b', R.zero, through);
  }

  /** Adds a table to the data, and points a register at it. */
  table(destination: number, words: Iterable<number>): void {
    this.addConstant(destination, R.data, this.addData(words));
  }

  /** Returns the offset in bytes from the start of the data. */
  addData(words: Iterable<number>): number {
    const offset = this.data.length * 4;
    for (const word of words) this.data.push(word);
    return offset;
  }

  link(): Uint32Array {
    for (const { at, target, encode } of this.references) {
      if (target.position < 0) throw new Error('A label was never placed.');
      this.code[at] = encode((target.position - at) * 4);
    }
    const image = new Uint32Array(this.words);
    image.set(this.code);
    image.set(this.data, this.code.length);
    return image;
  }

  private access(name: 'lw' | 'sw', register: number, base: number, offset: number): void {
    if (fitsImmediate(offset)) return this.opi(name, register, base, offset);
    this.addConstant(R.far, base, offset);
    this.opi(name, register, R.far, 0);
  }

  private refer(target: Label, encode: (distance: number) => number): void {
    this.references.push({ at: this.code.push(0) - 1, target, encode });
  }
}
