// The PFPU's SIMD kernels. Each runs one operation for a whole batch of vertices, from slots to a
// slot; a slot holds one value for each vertex of the batch. ../plan.ts lays them out.
import {
  above,
  choose,
  cos,
  equal,
  f2i,
  fabs,
  fadd,
  fmul,
  fsub,
  i2f,
  quake,
  sin,
  SINES,
  tsign,
} from './arithmetic';

const BATCH_VERTICES: i32 = 64;
const SLOT_BYTES: usize = 4 * BATCH_VERTICES;
/** One for each word of the longest program, and one for each register. */
const MAX_SLOTS: i32 = 2048 + 128;
/** A step is five words: its opcode, then the offsets of the slots for its result and operands. */
const STEP_BYTES: usize = 20;
/** Two for each word: an operation, and the merging of its result in a collision. */
const MAX_STEPS: i32 = 2 * 2048;
const MESH_ROW_BYTES: i32 = 1024;

/** The first two hold x and y. */
const SLOTS: usize = memory.data(i32(SLOT_BYTES) * MAX_SLOTS, 64);
const STEPS: usize = memory.data(i32(STEP_BYTES) * MAX_STEPS, 16);
/** For compiled microcode, which carries registers from one batch to the next. */
const REGISTERS: usize = memory.data(4 * 128, 16);

enum Opcode {
  FADD = 1,
  FSUB = 2,
  FMUL = 3,
  FABS = 4,
  F2I = 5,
  I2F = 6,
  SIN = 8,
  COS = 9,
  ABOVE = 10,
  EQUAL = 11,
  IF = 13,
  TSIGN = 14,
  QUAKE = 15,
}

export function slotsAt(): usize {
  return SLOTS;
}

export function stepsAt(): usize {
  return STEPS;
}

export function registersAt(): usize {
  return REGISTERS;
}

export function sinesAt(): usize {
  return SINES;
}

function read(offset: usize): v128 {
  return v128.load(offset, SLOTS);
}

function write(offset: usize, lanes: v128): void {
  v128.store(offset, lanes, SLOTS);
}

// Loops test at their end, since V8 keeps constants in registers only across such a loop.
// Most of the time goes to these three, so each has a loop, and its constants, to itself.

function addAll(result: usize, a: usize, b: usize, bytes: usize): void {
  let at: usize = 0;
  do {
    write(result + at, fadd(read(a + at), read(b + at)));
  } while ((at += 16) < bytes);
}

function subtractAll(result: usize, a: usize, b: usize, bytes: usize): void {
  let at: usize = 0;
  do {
    write(result + at, fsub(read(a + at), read(b + at)));
  } while ((at += 16) < bytes);
}

function multiplyAll(result: usize, a: usize, b: usize, bytes: usize): void {
  let at: usize = 0;
  do {
    write(result + at, fmul(read(a + at), read(b + at)));
  } while ((at += 16) < bytes);
}

function operate(opcode: i32, a: v128, b: v128, conditionAt: usize): v128 {
  switch (opcode) {
    case Opcode.FABS:
      return fabs(a);
    case Opcode.F2I:
      return f2i(a);
    case Opcode.I2F:
      return i2f(a);
    case Opcode.SIN:
      return sin(a);
    case Opcode.COS:
      return cos(a);
    case Opcode.ABOVE:
      return above(a, b);
    case Opcode.EQUAL:
      return equal(a, b);
    case Opcode.IF:
      return choose(a, b, read(conditionAt));
    case Opcode.TSIGN:
      return tsign(a, b);
    case Opcode.QUAKE:
      return quake(a);
    default:
      // Two results collide.
      return v128.or(a, b);
  }
}

function operateOnAll(
  opcode: i32,
  result: usize,
  a: usize,
  b: usize,
  c: usize,
  bytes: usize,
): void {
  let at: usize = 0;
  do {
    write(result + at, operate(opcode, read(a + at), read(b + at), c + at));
  } while ((at += 16) < bytes);
}

export function runSteps(steps: i32, vertices: i32): void {
  const bytes = 4 * vertices;
  for (let step = STEPS; step < STEPS + STEP_BYTES * steps; step += STEP_BYTES) {
    const opcode = load<i32>(step);
    const result = load<u32>(step, 4);
    const a = load<u32>(step, 8);
    const b = load<u32>(step, 12);
    if (opcode === Opcode.FADD) addAll(result, a, b, bytes);
    else if (opcode === Opcode.FSUB) subtractAll(result, a, b, bytes);
    else if (opcode === Opcode.FMUL) multiplyAll(result, a, b, bytes);
    else operateOnAll(opcode, result, a, b, load<u32>(step, 16), bytes);
  }
}

/** Starts a batch at this vertex number of a mesh. */
export function setIndices(first: i32, vertices: i32, meshWidth: i32): void {
  let x = first % meshWidth;
  let y = first / meshWidth;
  for (let at: usize = 0; at < usize(4 * vertices); at += 4) {
    store<i32>(at, x, SLOTS);
    store<i32>(at, y, SLOTS + SLOT_BYTES);
    if (++x < meshWidth) continue;
    x = 0;
    y++;
  }
}

/** SDRAM is stored back to front: `origin` is where the mesh's first vertex has its second word. */
export function storeVertices(origin: usize, a: usize, b: usize, vertices: i32): void {
  for (let at: usize = 0; at < usize(4 * vertices); at += 4) {
    const x = load<i32>(at, SLOTS);
    const y = load<i32>(at, SLOTS + SLOT_BYTES);
    const vertex = origin - MESH_ROW_BYTES * y - 8 * x;
    store<i32>(vertex, load<i32>(a + at, SLOTS), 4);
    store<i32>(vertex, load<i32>(b + at, SLOTS));
  }
}
