// The `mesh` entry. R.buffer has the vertices, and ITEM.count and ITEM.rows the mesh's size.
import { FLOAT_ONE, X_REGISTER, Y_REGISTER } from '../../emulator/pfpu/isa';
import { MAX_MESH_CELLS, MESH_STRIDE } from '../abi';
import { ITEM } from '../ir/slots';
import type { MeshProgram, RepeatedProgram } from '../ir/steps';
import { Varies } from '../numeric/nodes';
import type { PassRequest } from '../pfpu/pass';
import { schedulePipelined } from '../pfpu/pipeline';
import { schedule } from '../pfpu/scheduler';
import { Label, R } from './assembler';
import { emitBatch, type Records } from './batch';
import { type Emitter } from './emitter';
import { emitHoisted, type Kernel, saveState } from './repeated';
import { PFPU, runPfpu, startPfpu } from './runtime';

const VERTEX_BYTES = 8;
const ROW: Records = { mostItems: MAX_MESH_CELLS + 1, words: 2, inputs: [] };

export function emitMesh(emitter: Emitter, { general, shortcut, fallback }: MeshProgram): void {
  const { asm } = emitter;
  const [done, overrun] = [new Label(), new Label()];
  const vertices = emitter.slots.allocate();
  asm.storeSlot(R.buffer, vertices);
  let mayOverrun = false;
  const emit = (program: RepeatedProgram): void => {
    const kernel = emitHoisted(emitter, program, true);
    if (!kernel || !emitOnPfpu(emitter, kernel, program.seldom ?? false)) {
      forEachRow(emitter, () => emitBatch(emitter, program, kernel, ROW, overrun));
      mayOverrun = true;
    }
    asm.jump(done);
  };
  if (shortcut) {
    const otherwise = new Label();
    asm.loadSlot(1, shortcut.slot);
    asm.set(2, FLOAT_ONE);
    asm.jumpUnless('be', 1, 2, otherwise);
    emit(shortcut.program);
    asm.mark(otherwise);
  }
  emit(general);
  if (mayOverrun) {
    asm.mark(overrun);
    asm.loadSlot(R.buffer, vertices);
    emit(fallback());
  }
  asm.mark(done);
}

/** From the bottom up, the order in which MilkDrop hands state from vertex to vertex. */
function forEachRow(emitter: Emitter, body: () => void): void {
  const { asm } = emitter;
  asm.loadSlot(R.count, ITEM.count);
  asm.opi('addi', R.count, R.count, 1);
  asm.loadSlot(R.row, ITEM.rows);
  asm.opi('muli', 1, R.row, MESH_STRIDE * VERTEX_BYTES);
  asm.op('add', R.buffer, R.buffer, 1);
  const next = asm.mark();
  asm.storeSlot(R.row, ITEM.row);
  body();
  asm.opi('addi', R.buffer, R.buffer, -MESH_STRIDE * VERTEX_BYTES);
  asm.opi('addi', R.row, R.row, -1);
  asm.jumpUnless('bg', R.zero, R.row, next);
}

/** Aims the PFPU at R.buffer, early enough for a vertex that leaves `delay` columns late. */
function aimAtRow(emitter: Emitter, delay: number): void {
  const { asm } = emitter;
  asm.opi('addi', 1, R.buffer, -delay * VERTEX_BYTES);
  asm.store(1, R.pfpu, PFPU.meshBase);
  asm.loadSlot(1, ITEM.count);
  asm.opi('addi', 1, 1, delay);
  asm.store(1, R.pfpu, PFPU.lastColumn);
}

/** Lets the PFPU step through the vertices by itself. False when the code does not fit one pass. */
function emitOnPfpu(emitter: Emitter, kernel: Kernel, seldom: boolean): boolean {
  const { asm } = emitter;
  const { graph, operations, outputs, carried, sourceOf } = kernel;
  const row = graph.slot(ITEM.row, Varies.byRow);
  const fixed = new Map([[graph.slot(ITEM.index, Varies.byItem), X_REGISTER]]);
  const request: PassRequest = {
    operations,
    results: [],
    keeps: () => true,
    fixed,
    vertex: outputs,
  };

  if (carried.size === 0) {
    fixed.set(row, Y_REGISTER);
    const pipelined = schedulePipelined(graph, request, seldom);
    if (!pipelined) return false;
    emitter.loadPass(pipelined.pass, true, pipelined.stages);
    emitter.loadInputs(pipelined.pass, sourceOf);
    aimAtRow(emitter, pipelined.stages - 1);
    asm.loadSlot(1, ITEM.rows);
    asm.store(1, R.pfpu, PFPU.lastRow);
    startPfpu(asm);
    return true;
  }

  const pass = schedule({ ...request, carried });
  if (!pass) return false;
  emitter.loadPass(pass, true);
  emitter.loadInputs(pass, sourceOf);
  forEachRow(emitter, () => {
    emitter.loadInputs(pass, (input) => (input === row ? sourceOf(row) : undefined));
    aimAtRow(emitter, 0);
    emitter.call(runPfpu);
  });
  saveState(emitter, kernel, pass);
  return true;
}
