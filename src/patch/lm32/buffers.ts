// megabuf and gmegabuf. Each is a table of pages, which come from one pool when first written.
// The routines take the table in r1 and a cell's index in r2.
import { NEXT_PAGE_SLOT, POOL_END_SLOT } from '../ir/slots';
import { BUFFER_CELLS } from '../limits';
import { type Assembler, Label, R } from './assembler';
import type { Routine } from './runtime';

const PAGE_BITS = 11;
const PAGE_CELLS = 1 << PAGE_BITS;
export const PAGE_TABLE_BYTES = (BUFFER_CELLS / PAGE_CELLS) * 4;

/** Leaves the address of the page's entry in r5 and the page in r6. */
function findPage(asm: Assembler, index: number, outside: Label): void {
  asm.set(5, BUFFER_CELLS);
  asm.branch('bgeu', index, 5, outside);
  asm.opi('srui', 5, index, PAGE_BITS);
  asm.opi('sli', 5, 5, 2);
  asm.op('add', 5, 5, 1);
  asm.load(6, 5);
}

function addressCell(asm: Assembler, index: number): void {
  asm.opi('andi', 5, index, PAGE_CELLS - 1);
  asm.opi('sli', 5, 5, 2);
  asm.op('add', 5, 5, 6);
}

/** Into r3. A cell that was never written, or lies outside, is zero. */
function read(asm: Assembler, index: number): void {
  const done = new Label();
  asm.set(3, 0);
  findPage(asm, index, done);
  asm.branch('be', 6, R.zero, done);
  addressCell(asm, index);
  asm.load(3, 5);
  asm.mark(done);
}

/** From r3. The value is lost outside the buffer, or once the pool is spent. */
function write(asm: Assembler): void {
  const done = new Label();
  findPage(asm, 2, done);
  asm.unless('bne', 6, R.zero, () => {
    // Presets clear vast ranges, and a zero needs no page.
    asm.branch('be', 3, R.zero, done);
    asm.loadSlot(6, NEXT_PAGE_SLOT);
    asm.loadSlot(7, POOL_END_SLOT);
    asm.branch('be', 6, 7, done);
    asm.store(6, 5);
    asm.opi('addi', 7, 6, PAGE_CELLS * 4);
    asm.storeSlot(7, NEXT_PAGE_SLOT);
    const clear = asm.mark();
    asm.opi('addi', 7, 7, -4);
    asm.store(R.zero, 7);
    asm.branch('bne', 7, 6, clear);
  });
  addressCell(asm, 2);
  asm.store(3, 5);
  asm.mark(done);
}

export const readCell: Routine = (asm) => {
  read(asm, 2);
  asm.return();
};

export const writeCell: Routine = (asm) => {
  write(asm);
  asm.return();
};

/** r4 cells, at least one, become r3. */
export const fillCells: Routine = (asm) => {
  const next = asm.mark();
  write(asm);
  asm.opi('addi', 2, 2, 1);
  asm.opi('addi', 4, 4, -1);
  asm.branch('bne', 4, R.zero, next);
  asm.return();
};

/** Copies r4 cells, at least one, from index r3. The ranges may overlap. */
export const copyCells: Routine = (asm) => {
  const [from, direction] = [8, 9];
  asm.move(from, 3);
  asm.set(direction, 1);
  asm.unless('bge', from, 2, () => {
    asm.set(direction, -1);
    for (const index of [from, 2]) {
      asm.op('add', index, index, 4);
      asm.opi('addi', index, index, -1);
    }
  });
  const next = asm.mark();
  read(asm, from);
  write(asm);
  asm.op('add', from, from, direction);
  asm.op('add', 2, 2, direction);
  asm.opi('addi', 4, 4, -1);
  asm.branch('bne', 4, R.zero, next);
  asm.return();
};
