import { createHash } from 'node:crypto';
import type { Machine, MachineOptions } from '../../../src';
import { Opcode } from '../../../src/emulator/cpu/isa';
import { encode, Opcode as Pfpu } from '../../../src/emulator/pfpu/isa';
import { initialSettings, SETTINGS } from '../../../src/emulator/tmu/registers';
import { builtLibrary } from '../../support/built-library';
import { asm, assemble, RAM, startProgram } from '../../support/lm32';
import { Base, CODE, DATA, HANDLERS, TIMER, VECTORS } from '../cpu/random-programs';

const [MESH, TARGET, SOUND] = [RAM + 0x10_0000, RAM + 0x20_0000, RAM + 0x30_0000];
const DEVICES = 0xe000_0000;
const [POINTER, SUM, SCRATCH] = [10, 11, 12];

/** Folds a register into a sum, and writes that sum, or a constant, to another. */
function touch(read: number, write: number, value?: number) {
  return [
    ...asm.constant(POINTER, DEVICES + read),
    asm.imm(Opcode.lw, SCRATCH, POINTER, 0),
    asm.imm(Opcode.muli, SUM, SUM, 33),
    asm.op(Opcode.add, SUM, SUM, SCRATCH),
    ...asm.constant(POINTER, DEVICES + write),
    ...(value === undefined ? [] : asm.constant(SCRATCH, value)),
    asm.imm(Opcode.sw, value === undefined ? SUM : SCRATCH, POINTER, 0),
  ];
}

/** The interrupt handler: it keeps the UARTs, PFPU, TMU, sound and Ethernet at work. */
const SERVICE = [
  ...touch(0x0000, 0x0008, 6),
  ...touch(0xb000, 0xb000),
  ...touch(0x6014, 0x640c),
  ...touch(0x6024, 0x6000, 1),
  ...touch(0x7000, 0x7000, 1),
  ...touch(0x5028, 0x5028, 64),
  ...touch(0x5014, 0x5018, 64),
  ...touch(0x800c, 0x8008, 1),
  ...touch(0xe000, 0xc000),
  ...touch(0xd000, 0x1004),
  ...HANDLERS.slice(48, 52),
];

/** What the host connects to a board, which is no part of a snapshot. */
export function newBoard(options: MachineOptions, Board = builtLibrary.Machine) {
  const machine = new Board(options);
  if (machine.system.cpu.jit) machine.system.cpu.jit.hotCycles = 200;
  machine.ac97.input = (samples, time) =>
    samples.forEach((_, at) => (samples[at] = 997 * (2 * time + at)));
  return machine;
}

function startAccelerators(machine: Machine) {
  const program = [{ opcode: Pfpu.COPY, a: 3 }, {}, { destination: 4 }, {}];
  [...program, { opcode: Pfpu.VECTOUT, a: 4, b: 1 }].forEach((instruction, pc) =>
    machine.write32(DEVICES + 0x6800 + 4 * pc, encode(instruction)),
  );
  [MESH, 15, 15].forEach((value, at) => machine.write32(DEVICES + 0x6004 + 4 * at, value));
  const settings = {
    ...initialSettings(),
    meshColumns: 3,
    meshRows: 3,
    vertexAddress: MESH,
    textureAddress: CODE,
    targetAddress: TARGET,
  };
  SETTINGS.forEach(({ name }, at) => machine.write32(DEVICES + 0x7004 + 4 * at, settings[name]));
}

/** A board in which a program runs and every device has something under way. */
export function busyBoard(
  options: MachineOptions,
  program: number[],
  period: number,
  Board?: typeof Machine,
) {
  const machine = newBoard(options, Board);
  machine.writeBytes(VECTORS, assemble([HANDLERS, SERVICE]));
  machine.write32(VECTORS + 6 * 32, asm.jump(16));
  Object.assign(machine.system.cpu.core.state, { eba: VECTORS, deba: VECTORS, im: 4, ie: 1 });
  const bases = { data: DATA, shadow: DATA + 2 ** 31, timer: TIMER, code: CODE + 52, flash: 1e6 };
  for (const [name, address] of Object.entries(bases)) machine.registers[Base[name]] = address;
  machine.registers[29] = CODE;
  startAccelerators(machine);
  const writes = {
    0x1014: period,
    0x1010: 3,
    0x3000: 0,
    0x5014: TARGET,
    0x5010: 1,
    0x5024: SOUND,
    0x5020: 1,
    0x8000: 0,
    0xf000: 0,
  };
  for (const [offset, value] of Object.entries(writes)) machine.write32(DEVICES + +offset, value);
  for (const half of [0x40, 0x1234]) machine.system.bus.write(1e6, half, 2);
  machine.cables.plug('midi');
  machine.uart.receive(Buffer.from('The same inputs at the same cycles give the same bits.'));
  for (let count = 1; count < 9; count++)
    machine.ethernet.receive(new Uint8Array(60 * count).fill(count));
  machine.dmxIn.receive(new Uint8Array(24).fill(7));
  machine.infrared.send({ command: 5 });
  machine.usb.key(4, true);
  return startProgram(machine, program, CODE);
}

/** Every bit that a program could come to see, read without the help of snapshots. */
export function observe(machine: Machine) {
  const hash = createHash('sha256');
  for (const address of [VECTORS, DATA, MESH, TARGET, SOUND])
    hash.update(machine.readBytes(address, 0x1_0000));
  hash.update(machine.flash.dump(1e6, 64));
  const { cpu, interrupts } = machine.system;
  return {
    cycles: machine.cycles,
    cpu: JSON.stringify([cpu.core.state, interrupts.pending]),
    memory: hash.digest('hex'),
    devices: Array.from({ length: 16 }, (_, block) =>
      Buffer.from(machine.readBytes(DEVICES + 0x1000 * block, 0x50)).toString('hex'),
    ),
  };
}
