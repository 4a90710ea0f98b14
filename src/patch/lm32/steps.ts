// A program's steps as LM32 code.
import type { Step } from '../ir/steps';
import { Label, R } from './assembler';
import { copyCells, fillCells, PAGE_TABLE_BYTES, readCell, writeCell } from './buffers';
import { emitStores } from './compute';
import type { Emitter } from './emitter';
import { drawForDrawing, drawForFrame } from './runtime';

type Of<Kind> = Extract<Step, { kind: Kind }>;

const CELL_CYCLES = 32;

export function emitSteps(emitter: Emitter, steps: readonly Step[]): void {
  for (const step of steps) emitStep(emitter, step);
}

function emitStep(emitter: Emitter, step: Step): void {
  const { asm } = emitter;
  switch (step.kind) {
    case 'compute':
      return emitStores(emitter, emitter.lowering.lower(step.stores).stores);
    case 'random':
      emitter.call(
        ['init', 'frame'].includes(emitter.program) ? drawForFrame : drawForDrawing,
        CELL_CYCLES,
      );
      return asm.storeSlot(1, step.slot);
    case 'read':
      pointAtCell(emitter, step);
      emitter.call(readCell, CELL_CYCLES);
      return asm.storeSlot(3, step.slot);
    case 'write':
      pointAtCell(emitter, step);
      asm.loadSlot(3, step.slot);
      return emitter.call(writeCell, CELL_CYCLES);
    case 'branch':
      return emitBranch(emitter, step);
    case 'loop':
      return emitLoop(emitter, step);
    default:
      return emitRange(emitter, step);
  }
}

function pointAtCell(emitter: Emitter, { buffer, index }: { buffer: number; index: number }): void {
  emitter.asm.call(emitter.findBuffers);
  emitter.asm.addConstant(1, 1, buffer * PAGE_TABLE_BYTES);
  emitter.asm.loadSlot(2, index);
}

/** It is paid for in advance, and left undone if the budget cannot cover it. */
function emitRange(emitter: Emitter, step: Of<'fill' | 'copy'>): void {
  const { asm } = emitter;
  const done = new Label();
  asm.loadSlot(4, step.count);
  asm.branch('bge', R.zero, 4, done);
  asm.opi('muli', 2, 4, step.kind === 'fill' ? CELL_CYCLES : 2 * CELL_CYCLES);
  emitter.charge(2, done);
  pointAtCell(emitter, step);
  asm.loadSlot(3, step.kind === 'fill' ? step.slot : step.from);
  emitter.call(step.kind === 'fill' ? fillCells : copyCells);
  asm.mark(done);
}

function emitBranch(emitter: Emitter, { condition, yes, no }: Of<'branch'>): void {
  const { asm } = emitter;
  const [otherwise, done] = [new Label(), new Label()];
  asm.loadSlot(1, condition);
  asm.jumpUnless('bne', 1, R.zero, otherwise);
  emitter.metered(() => emitSteps(emitter, yes), done);
  asm.jump(done);
  asm.mark(otherwise);
  emitter.metered(() => emitSteps(emitter, no), done);
  asm.mark(done);
}

function emitLoop(emitter: Emitter, { count, body, condition }: Of<'loop'>): void {
  const { asm } = emitter;
  const done = new Label();
  const turn = asm.mark();
  asm.loadSlot(1, count);
  asm.jumpUnless('bg', 1, R.zero, done);
  asm.opi('addi', 1, 1, -1);
  asm.storeSlot(1, count);
  emitter.metered(() => emitSteps(emitter, body), done);
  if (condition === undefined) asm.jump(turn);
  else {
    asm.loadSlot(1, condition);
    asm.jumpUnless('be', 1, R.zero, turn);
  }
  asm.mark(done);
}
