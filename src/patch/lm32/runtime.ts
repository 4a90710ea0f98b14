// The subroutines that a patch's code shares. Each takes its arguments from r1 on, and may use
// r1 to r10. Only those that are called end up in the patch.
import { PAGE_WORDS } from '../../emulator/pfpu/isa';
import { DISCARD_SLOT, RANDOM_STATE_SLOTS } from '../ir/slots';
import { type Assembler, Label, R } from './assembler';

export type Routine = (asm: Assembler) => void;

/** The PFPU's registers on the bus. */
export const PFPU = {
  base: 0xe000_6000,
  control: 0x00,
  meshBase: 0x04,
  lastColumn: 0x08,
  lastRow: 0x0c,
  codePage: 0x10,
  registers: 0x400,
  code: 0x800,
} as const;

/** Walks a table of r1: a count, then pairs, whose second word is an offset from r3 to store at. */
const storeByTable =
  (fetch: (asm: Assembler) => void): Routine =>
  (asm) => {
    asm.load(4, 1);
    const next = asm.mark();
    asm.load(5, 1, 4);
    asm.load(6, 1, 8);
    asm.opi('addi', 1, 1, 8);
    asm.opi('addi', 4, 4, -1);
    fetch(asm);
    asm.op('add', 6, 6, 3);
    asm.store(5, 6);
    asm.branch('bne', 4, R.zero, next);
    asm.return();
  };

/** The first word of each pair is the value. */
export const storeConstants: Routine = storeByTable(() => {});

/** The first word of each pair is an offset from r2. */
export const copyWords: Routine = storeByTable((asm) => {
  asm.op('add', 5, 5, 2);
  asm.load(5, 5);
});

/** Clears from r1 up to r2, which is above it. */
export const clearWords: Routine = (asm) => {
  const next = asm.mark();
  asm.store(R.zero, 1);
  asm.opi('addi', 1, 1, 4);
  asm.branch('bne', 1, 2, next);
  asm.return();
};

/** Loads the microcode from r1 up to r2, and prepares a run of one vertex that goes nowhere. */
export const loadMicrocode: Routine = (asm) => {
  const done = new Label();
  asm.set(3, 0);
  asm.opi('addi', 5, R.pfpu, PFPU.code + PAGE_WORDS * 4);
  const nextPage = asm.mark();
  asm.store(3, R.pfpu, PFPU.codePage);
  asm.opi('addi', 3, 3, 1);
  asm.opi('addi', 4, R.pfpu, PFPU.code);
  const nextWord = asm.mark();
  asm.load(6, 1);
  asm.opi('addi', 1, 1, 4);
  asm.opi('addi', 4, 4, 4);
  asm.store(6, 4, -4);
  asm.branch('be', 1, 2, done);
  asm.branch('bne', 4, 5, nextWord);
  asm.jump(nextPage);
  asm.mark(done);
  // The PFPU drops the low three bits of this address.
  asm.opi('addi', 1, R.slots, (DISCARD_SLOT + 1) * 4);
  asm.store(1, R.pfpu, PFPU.meshBase);
  asm.store(R.zero, R.pfpu, PFPU.lastColumn);
  asm.store(R.zero, R.pfpu, PFPU.lastRow);
  asm.return();
};

export function startPfpu(asm: Assembler): void {
  asm.set(1, 1);
  asm.store(1, R.pfpu, PFPU.control);
}

export const runPfpu: Routine = (asm) => {
  startPfpu(asm);
  const busy = asm.mark();
  asm.load(1, R.pfpu, PFPU.control);
  asm.branch('bne', 1, R.zero, busy);
  asm.return();
};

/** Marsaglia's 32-bit xorshift. Returns its top 23 bits as a float from 1 up to 2. */
const drawRandom =
  (stateSlot: number): Routine =>
  (asm) => {
    asm.loadSlot(1, stateSlot);
    for (const [shift, bits] of [
      ['sli', 13],
      ['srui', 17],
      ['sli', 5],
    ] as const) {
      asm.opi(shift, 2, 1, bits);
      asm.op('xor', 1, 1, 2);
    }
    asm.storeSlot(1, stateSlot);
    asm.opi('srui', 1, 1, 9);
    asm.opi('orhi', 1, 1, 0x3f80);
    asm.return();
  };
export const drawForFrame = drawRandom(RANDOM_STATE_SLOTS.frame);
export const drawForDrawing = drawRandom(RANDOM_STATE_SLOTS.drawing);
