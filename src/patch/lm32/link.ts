// Writes a patch's entries, as abi.ts describes them, and lays out its memory.
import {
  ENTRY,
  ENTRY_COUNT,
  MAX_CODE_BYTES,
  MAX_INSTANCES,
  MAX_MEMORY_BYTES,
  MAX_POINTS,
  OVERRUN_SLOT,
  POINT_RECORD,
  SHAPE_RECORD,
} from '../abi';
import type { CompiledPatch } from '../compiled-patch';
import { LimitError } from '../diagnostics';
import type { Lowering } from '../ir/lower';
import {
  BUDGET_SLOT,
  ITEM,
  NEXT_PAGE_SLOT,
  POOL_END_SLOT,
  RANDOM_STATE_SLOTS,
  type SlotAllocator,
} from '../ir/slots';
import type { PatchProgram, RepeatedProgram, Step, WaveProgram } from '../ir/steps';
import { BUFFER_POOL_CELLS, FRAME_BUDGET_CYCLES, INIT_BUDGET_CYCLES } from '../limits';
import { Label, R } from './assembler';
import { emitBatch, type Records } from './batch';
import { PAGE_TABLE_BYTES } from './buffers';
import { Emitter, slotPlace } from './emitter';
import { emitMesh } from './mesh';
import { emitHoisted } from './repeated';
import { clearWords, PFPU } from './runtime';
import { emitSteps } from './steps';

const SAVED = [R.slots, R.data, R.pfpu, R.buffer, R.item, R.index, R.count, R.row];
const STACK_BYTES = (SAVED.length + 1) * 4;
const [ARGUMENT_A, ARGUMENT_B] = [3, 4];

const INSTANCES: Records = { mostItems: MAX_INSTANCES, words: SHAPE_RECORD.length, inputs: [] };
const POINTS: Records = {
  mostItems: MAX_POINTS,
  words: POINT_RECORD.length,
  inputs: [ITEM.value1, ITEM.value2],
};
/** Odd multiples of it scatter neighbouring seeds, and never give the generator a state of zero. */
const SEED_SPREAD = 0x9e37_79b1;

export type Linked = Pick<CompiledPatch, 'code' | 'memoryBytes' | 'passes'>;

class Linker extends Emitter {
  private readonly entries = Array.from({ length: ENTRY_COUNT }, () => new Label());
  private readonly enter = new Label();
  /** Returns r1 from an entry. */
  private readonly leave = new Label();
  private readonly leaveWithNothing = new Label();
  private readonly findPool = new Label();

  link({ init, frame, mesh, shapes, waves }: PatchProgram): Linked {
    const { asm } = this;
    for (const entry of this.entries) asm.jump(entry);
    this.entry(ENTRY.init, () => this.emitInit(init));
    this.entry(ENTRY.frame, () => this.emitBudgeted('frame', frame, FRAME_BUDGET_CYCLES));
    this.entry(ENTRY.mesh, () => {
      asm.storeSlot(ARGUMENT_A, ITEM.count);
      asm.storeSlot(ARGUMENT_B, ITEM.rows);
      emitMesh(this, mesh);
    });
    shapes.forEach((shape, index) => {
      if (!shape) return;
      this.entry(ENTRY.shape + index, () => {
        asm.set(R.count, shape.instances);
        this.emitItems(shape.program, { ...INSTANCES, mostItems: shape.instances });
      });
    });
    waves.forEach((wave, index) => wave && this.emitWave(wave, index));
    for (const entry of this.entries) if (entry.position < 0) asm.mark(entry);
    asm.set(1, 0);
    asm.return();

    this.emitRoutines();
    const memoryBytes = this.emitLayout();
    this.emitCallingConvention();
    if (asm.words * 4 > MAX_CODE_BYTES || memoryBytes > MAX_MEMORY_BYTES)
      throw new LimitError("the compiled equations are too large for the board's memory");
    return { code: asm.link(), memoryBytes, passes: this.statistics };
  }

  private entry(index: number, body: () => void): void {
    const { asm } = this;
    asm.mark(this.entries[index]);
    asm.opi('addi', R.sp, R.sp, -STACK_BYTES);
    asm.store(R.ra, R.sp, STACK_BYTES);
    asm.call(this.enter);
    body();
    asm.jump(this.leave);
  }

  private emitInit(steps: readonly Step[]): void {
    const { asm } = this;
    asm.op('add', R.count, ARGUMENT_A, ARGUMENT_A);
    asm.opi('ori', R.count, R.count, 1);
    asm.call(this.findBatch);
    asm.move(2, 1);
    asm.opi('addi', 1, R.slots, OVERRUN_SLOT * 4);
    this.call(clearWords);
    asm.set(1, SEED_SPREAD);
    for (const slot of Object.values(RANDOM_STATE_SLOTS)) {
      asm.op('mul', R.count, R.count, 1);
      asm.storeSlot(R.count, slot);
    }
    asm.call(this.findPool);
    asm.storeSlot(1, NEXT_PAGE_SLOT);
    asm.addConstant(1, 1, BUFFER_POOL_CELLS * 4);
    asm.storeSlot(1, POOL_END_SLOT);
    this.emitBudgeted('init', steps, INIT_BUDGET_CYCLES);
  }

  private emitBudgeted(name: string, steps: readonly Step[], cycles: number): void {
    this.program = name;
    this.moveAll([
      [cycles, slotPlace(BUDGET_SLOT)],
      [0, slotPlace(OVERRUN_SLOT)],
    ]);
    emitSteps(this, steps);
  }

  private emitWave({ frame, outputs, points }: WaveProgram, index: number): void {
    const { asm } = this;
    this.entry(ENTRY.wave + index, () => {
      this.program = `wave ${index}`;
      emitSteps(this, frame);
      this.moveAll(
        outputs.map((slot, word) => [slotPlace(slot), { base: R.buffer, offset: word * 4 }]),
      );
      asm.set(1, 1);
    });
    this.entry(ENTRY.points + index, () => {
      asm.move(R.count, ARGUMENT_A);
      asm.jumpUnless('bne', R.count, R.zero, this.leaveWithNothing);
      asm.set(1, MAX_POINTS);
      asm.unless('bgeu', 1, R.count, () => asm.move(R.count, 1));
      this.emitItems(points, POINTS);
    });
  }

  /** A wave or shape that overruns is left out of that frame. */
  private emitItems(program: RepeatedProgram, records: Records): void {
    this.asm.storeSlot(R.count, ITEM.count);
    emitBatch(this, program, emitHoisted(this, program, false), records, this.leaveWithNothing);
    this.asm.move(1, R.count);
  }

  /** The slots, the buffers' page tables, the batches' frames and the pool of pages, in order. */
  private emitLayout(): number {
    const { count, buffers } = this.slots;
    let offset = count * 4;
    for (const [label, bytes] of [
      [this.findBuffers, buffers * PAGE_TABLE_BYTES],
      [this.findBatch, this.batchBytes],
      [this.findPool, buffers > 0 ? BUFFER_POOL_CELLS * 4 : 0],
    ] as const) {
      this.asm.mark(label);
      this.asm.addConstant(1, R.slots, offset);
      this.asm.return();
      offset += bytes;
    }
    return offset;
  }

  /** As in GCC's convention, the word at the stack pointer is the first free one. */
  private emitCallingConvention(): void {
    const { asm } = this;
    asm.mark(this.leaveWithNothing);
    asm.set(1, 0);
    asm.mark(this.leave);
    [...SAVED, R.ra].forEach((register, index) => asm.load(register, R.sp, (index + 1) * 4));
    asm.opi('addi', R.sp, R.sp, STACK_BYTES);
    asm.return();

    const foundData = asm.mark();
    asm.move(R.data, R.ra);
    asm.return(R.far);
    asm.mark(this.enter);
    SAVED.forEach((register, index) => asm.store(register, R.sp, (index + 1) * 4));
    asm.move(R.slots, 1);
    asm.move(R.buffer, 2);
    asm.set(R.pfpu, PFPU.base);
    asm.move(R.far, R.ra);
    // This is the last instruction, so its return address is that of the data.
    asm.call(foundData);
  }
}

export function link(program: PatchProgram, slots: SlotAllocator, lowering: Lowering): Linked {
  return new Linker(slots, lowering).link(program);
}
