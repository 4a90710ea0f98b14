import fc from 'fast-check';
import * as isa from '../../../src/emulator/pfpu/isa';

const { bitsToFloat, floatToBits, Opcode } = isa;
const ordinary = fc
  .double({ min: -1e6, max: 1e6, noNaN: true })
  .filter((x) => Math.abs(x) > 1e-6)
  .map(Math.fround);

describe('instructions', () => {
  it('encode and decode each other', () => {
    fc.assert(fc.property(fc.nat(isa.WORD_MASK), (word) => isa.encode(isa.decode(word)) === word));
  });

  it('refuse a register that does not exist', () => {
    expect(() => isa.encode({ a: 128 })).toThrow('no R128');
  });

  it.each([
    [{}, 'NOP'],
    [{ destination: 9 }, 'NOP -> R9'],
    [{ opcode: Opcode.SIN, a: 3, b: 4 }, 'SIN R3'],
    [{ opcode: Opcode.FADD, a: 3, b: 4, destination: 9 }, 'FADD R3, R4 -> R9'],
  ])('disassemble %j', (instruction, text) => {
    expect(isa.disassemble(isa.encode(instruction))).toBe(text);
  });
});

describe('arithmetic', () => {
  it('truncates a product by less than one place', () => {
    fc.assert(
      fc.property(ordinary, ordinary, (a, b) => {
        const ratio = bitsToFloat(isa.fmul(floatToBits(a), floatToBits(b))) / (a * b);
        return ratio <= 1 && ratio > 1 - 2 ** -23;
      }),
    );
  });

  it('settles the bits that the hardware leaves open', () => {
    expect(isa.fmul(floatToBits(-3.5), 0)).toBe(0);
    expect(bitsToFloat(isa.fsub(floatToBits(5), floatToBits(5)))).toBe(-(2 ** -28));
  });

  it('takes signed and unsigned patterns alike', () => {
    fc.assert(
      fc.property(fc.nat(15), fc.integer(), fc.integer(), (opcode, a, b) => {
        expect(isa.evaluate(opcode, a >>> 0, b >>> 0)).toBe(isa.evaluate(opcode, a, b));
      }),
    );
  });
});
