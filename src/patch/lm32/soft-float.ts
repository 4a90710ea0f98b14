// The PFPU's four costly operations in LM32 code, bit for bit: from r1 and r2 to r1.
import { type Assembler, Label, R } from './assembler';
import type { Routine } from './runtime';

const [SIGN, EXPONENT, MANTISSA] = [3, 4, 5];
const [OTHER_EXPONENT, OTHER_MANTISSA, TEMPORARY] = [6, 7, 8];

/** The mantissa gets its leading one at bit 31. */
function unpack(asm: Assembler, source: number, exponent: number, mantissa: number): void {
  asm.opi('srui', exponent, source, 23);
  asm.opi('sli', mantissa, source, 8);
  asm.opi('andi', exponent, exponent, 0xff);
  asm.opi('orhi', mantissa, mantissa, 0x8000);
}

/** Shifts the mantissa's leading one up to bit 31, lowering the exponent to match, and returns. */
function normaliseAndPack(asm: Assembler): void {
  const [test, normal] = [new Label(), new Label()];
  asm.mark(test);
  asm.branch('bg', R.zero, MANTISSA, normal);
  asm.opi('srui', TEMPORARY, MANTISSA, 26);
  asm.unless('bne', TEMPORARY, R.zero, () => {
    asm.opi('sli', MANTISSA, MANTISSA, 5);
    asm.opi('addi', EXPONENT, EXPONENT, -5);
  });
  asm.op('add', MANTISSA, MANTISSA, MANTISSA);
  asm.opi('addi', EXPONENT, EXPONENT, -1);
  asm.jump(test);
  asm.mark(normal);
  asm.op('add', MANTISSA, MANTISSA, MANTISSA);
  asm.opi('andi', EXPONENT, EXPONENT, 0xff);
  asm.opi('srui', MANTISSA, MANTISSA, 9);
  asm.opi('sli', EXPONENT, EXPONENT, 23);
  asm.opi('andhi', 1, SIGN, 0x8000);
  asm.op('or', 1, 1, MANTISSA);
  asm.op('or', 1, 1, EXPONENT);
  asm.return();
}

function returnZero(asm: Assembler, label: Label): void {
  asm.mark(label);
  asm.set(1, 0);
  asm.return();
}

export const floatAdd: Routine = (asm) => {
  asm.op('add', MANTISSA, 1, 1);
  asm.op('add', OTHER_MANTISSA, 2, 2);
  // The larger magnitude goes to r1; the second operand wins a tie.
  asm.unless('bgu', MANTISSA, OTHER_MANTISSA, () => {
    asm.move(TEMPORARY, 1);
    asm.move(1, 2);
    asm.move(2, TEMPORARY);
  });
  unpack(asm, 1, EXPONENT, MANTISSA);
  unpack(asm, 2, OTHER_EXPONENT, OTHER_MANTISSA);
  asm.unless('bne', OTHER_EXPONENT, R.zero, () => asm.return());
  asm.op('sub', OTHER_EXPONENT, EXPONENT, OTHER_EXPONENT);
  asm.set(TEMPORARY, 24);
  asm.unless('bge', TEMPORARY, OTHER_EXPONENT, () => asm.return());
  // Down to 25 bits, the last of them a guard bit.
  asm.opi('srui', OTHER_MANTISSA, OTHER_MANTISSA, 7);
  asm.opi('srui', MANTISSA, MANTISSA, 7);
  asm.op('sru', OTHER_MANTISSA, OTHER_MANTISSA, OTHER_EXPONENT);
  asm.op('xor', TEMPORARY, 1, 2);
  asm.unless('bge', TEMPORARY, R.zero, () => asm.op('sub', OTHER_MANTISSA, R.zero, OTHER_MANTISSA));
  asm.op('add', MANTISSA, MANTISSA, OTHER_MANTISSA);
  asm.opi('sli', MANTISSA, MANTISSA, 6);
  asm.opi('addi', EXPONENT, EXPONENT, 1);
  asm.unless('bne', MANTISSA, R.zero, () => asm.set(MANTISSA, 1));
  asm.move(SIGN, 1);
  normaliseAndPack(asm);
};

export const floatMultiply: Routine = (asm) => {
  const zero = new Label();
  unpack(asm, 1, EXPONENT, MANTISSA);
  unpack(asm, 2, OTHER_EXPONENT, OTHER_MANTISSA);
  asm.branch('be', EXPONENT, R.zero, zero);
  asm.branch('be', OTHER_EXPONENT, R.zero, zero);
  asm.op('xor', SIGN, 1, 2);
  asm.op('add', EXPONENT, EXPONENT, OTHER_EXPONENT);
  asm.opi('addi', EXPONENT, EXPONENT, -126);
  // The top 32 of the product's 48 bits, from the high 16 and low 8 bits of each mantissa.
  const [lowA, lowB, highA, highB] = [1, 2, MANTISSA, OTHER_MANTISSA];
  asm.opi('andi', lowA, 1, 0xff);
  asm.opi('andi', lowB, 2, 0xff);
  asm.opi('srui', highA, MANTISSA, 16);
  asm.opi('srui', highB, OTHER_MANTISSA, 16);
  asm.op('mul', TEMPORARY, lowA, lowB);
  asm.op('mul', lowA, lowA, highB);
  asm.op('mul', lowB, lowB, highA);
  asm.op('mul', MANTISSA, highA, highB);
  asm.opi('srui', TEMPORARY, TEMPORARY, 8);
  asm.op('add', lowA, lowA, lowB);
  asm.op('add', TEMPORARY, TEMPORARY, lowA);
  asm.opi('srui', TEMPORARY, TEMPORARY, 8);
  asm.op('add', MANTISSA, MANTISSA, TEMPORARY);
  normaliseAndPack(asm);
  returnZero(asm, zero);
};

export const floatToInteger: Routine = (asm) => {
  const [zero, shifted] = [new Label(), new Label()];
  unpack(asm, 1, EXPONENT, MANTISSA);
  asm.opi('addi', EXPONENT, EXPONENT, -(127 + 31));
  asm.op('sub', OTHER_EXPONENT, R.zero, EXPONENT);
  asm.set(TEMPORARY, 31);
  asm.branch('bg', EXPONENT, TEMPORARY, zero);
  asm.branch('bg', OTHER_EXPONENT, TEMPORARY, zero);
  asm.unless('bg', EXPONENT, R.zero, () => {
    asm.op('sru', MANTISSA, MANTISSA, OTHER_EXPONENT);
    asm.jump(shifted);
  });
  asm.op('sl', MANTISSA, MANTISSA, EXPONENT);
  asm.mark(shifted);
  asm.op('add', MANTISSA, MANTISSA, MANTISSA);
  asm.opi('srui', MANTISSA, MANTISSA, 1);
  asm.unless('bge', 1, R.zero, () => asm.op('sub', MANTISSA, R.zero, MANTISSA));
  asm.move(1, MANTISSA);
  asm.return();
  returnZero(asm, zero);
};

export const integerToFloat: Routine = (asm) => {
  const zero = new Label();
  asm.branch('be', 1, R.zero, zero);
  asm.move(SIGN, 1);
  asm.unless('bge', 1, R.zero, () => asm.op('sub', 1, R.zero, 1));
  asm.op('add', MANTISSA, 1, 1);
  asm.unless('bne', MANTISSA, R.zero, () => asm.set(MANTISSA, 1));
  asm.set(EXPONENT, 127 + 30);
  normaliseAndPack(asm);
  returnZero(asm, zero);
};
