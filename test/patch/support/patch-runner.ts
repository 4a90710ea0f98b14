import { Opcode } from '../../../src/emulator/cpu/isa';
import { Machine } from '../../../src/emulator/machine';
import * as abi from '../../../src/patch/abi';
import { type Dialect, slotOf } from '../../../src/patch/built-ins';
import { compilePatch } from '../../../src/patch/compile';
import type { CompiledPatch } from '../../../src/patch/compiled-patch';
import { asm, assemble, RAM } from '../../support/lm32';

const STACK = RAM + 0x8000;
const BUFFER = RAM + 0x1_0000;
const CODE = RAM + 0x10_0000;
const SLOTS = CODE + abi.MAX_CODE_BYTES;
const PFPU_COLLISIONS = 0xe000_6018;
const PFPU_STRAY_WRITES = 0xe000_601c;
const MOST_CYCLES = 4e9;

export type Values = Record<string, number>;

/** The inputs that describe a 4:3 picture. */
export const PICTURE: Values = {
  fps: 30,
  meshx: 32,
  meshy: 24,
  pixelsx: 640,
  pixelsy: 480,
  aspectx: 1,
  aspecty: Math.fround(4 / 3),
  texture_width: 512,
  texture_height: 512,
};

let sharedMachine: Machine | undefined;

export function compiled(text: string, dialect: Dialect) {
  const { patch, diagnostics } = compilePatch(text, dialect);
  if (!patch) throw new Error(JSON.stringify(diagnostics));
  return patch;
}

/** Calls a patch's entries on a bare board, as the firmware would. Only the latest runner works. */
export class PatchRunner {
  readonly machine: Machine;

  constructor(
    readonly patch: CompiledPatch,
    inputs: Values = {},
    seed = 1,
  ) {
    this.machine = sharedMachine ??= new Machine({ skipIdle: true });
    this.machine.onWarning = ({ cause }) => {
      throw new Error(cause);
    };
    this.machine.writeBytes(CODE, assemble([[...patch.code]]));
    // `init` may not count on clean memory.
    this.machine.writeBytes(SLOTS, Buffer.alloc(Math.min(patch.memoryBytes, 1 << 18), 0x5a));
    this.machine.writeBytes(SLOTS, Buffer.alloc(abi.OVERRUN_SLOT * 4));
    this.setInputs({ ...PICTURE, ...inputs });
    this.call(abi.ENTRY.init, seed);
  }

  get overran() {
    return this.machine.read32(SLOTS + abi.OVERRUN_SLOT * 4) !== 0;
  }

  setSlot(slot: number, value: number) {
    const bytes = Buffer.alloc(4);
    bytes.writeFloatBE(value);
    this.machine.writeBytes(SLOTS + slot * 4, bytes);
  }

  setInputs(inputs: Values) {
    for (const [id, value] of Object.entries(inputs)) this.setSlot(slotOf(id), value);
  }

  /** Runs the per-frame code, and returns every variable. */
  frame(inputs: Values = {}): Values {
    this.setInputs(inputs);
    this.call(abi.ENTRY.frame);
    const file = Buffer.from(this.machine.readBytes(SLOTS, this.patch.variableSlots * 4));
    return Object.fromEntries(
      this.patch.variables.map(({ name, slot }) => [name, file.readFloatBE(slot * 4)]),
    );
  }

  /** Each vertex's place in the texture, in texels, by row and then column. */
  mesh(across: number, down: number) {
    this.call(abi.ENTRY.mesh, across, down);
    while (this.machine.pfpu.state.busy) this.machine.run(100_000);
    this.call(abi.ENTRY.meshDone, across, down);
    return Array.from({ length: down + 1 }, (_, row) => {
      const words = this.words(BUFFER + row * abi.MESH_STRIDE * 8, 2 * (across + 1));
      return Array.from({ length: across + 1 }, (_, x) => [
        words[2 * x] / 64,
        words[2 * x + 1] / 64,
      ]);
    });
  }

  shape(index: number) {
    return this.records(abi.SHAPE_RECORD, this.call(abi.ENTRY.shape + index));
  }

  wave(index: number) {
    return this.call(abi.ENTRY.wave + index) ? this.records(abi.WAVE_RECORD, 1)[0] : null;
  }

  points(index: number, samples: [number, number][]) {
    const blank = Array<number>(abi.POINT_RECORD.length - 2).fill(0);
    const records = samples.map((pair) => [
      ...pair.map((x) => Math.round(x * abi.FIXED_ONE)),
      ...blank,
    ]);
    this.machine.writeBytes(BUFFER, assemble(records));
    return this.records(abi.POINT_RECORD, this.call(abi.ENTRY.points + index, samples.length));
  }

  private words(address: number, count: number) {
    const bytes = Buffer.from(this.machine.readBytes(address, count * 4));
    return Array.from({ length: count }, (_, at) => bytes.readInt32BE(at * 4));
  }

  private records(fields: readonly string[], count: number): Values[] {
    const words = this.words(BUFFER, count * fields.length);
    return Array.from({ length: count }, (_, record) =>
      Object.fromEntries(
        fields.map((field, word) => [field, words[record * fields.length + word] / abi.FIXED_ONE]),
      ),
    );
  }

  private call(entry: number, a = 0, b = 0) {
    const { machine } = this;
    machine.writeBytes(RAM, assemble([asm.op(Opcode.call, 0, 5), asm.halt]));
    machine.start(RAM);
    machine.registers.set([0, SLOTS, BUFFER, a, b, CODE + entry * 4]);
    machine.registers[28] = STACK;
    const deadline = machine.cycles + MOST_CYCLES;
    do machine.run(20_000);
    while (machine.pc !== RAM + 4 && machine.cycles < deadline);
    if (machine.pc !== RAM + 4) throw new Error(`Entry ${entry} did not return.`);
    if (machine.read32(PFPU_COLLISIONS) || machine.read32(PFPU_STRAY_WRITES))
      throw new Error('The PFPU counted a collision or a stray write.');
    return machine.registers[1];
  }
}
