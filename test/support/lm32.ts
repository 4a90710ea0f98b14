import {
  encodeBranch,
  encodeImmediate,
  encodeJump,
  encodeRegisters,
  Opcode,
  Register,
} from '../../src/emulator/cpu/isa';
import type { Machine } from '../../src/emulator/machine';

export const RAM = 0x4000_0000;

/** Distances are in instructions. */
export const asm = {
  op: encodeRegisters,
  imm: encodeImmediate,
  constant: (register: number, value: number) => [
    encodeImmediate(Opcode.orhi, register, 0, value >>> 16),
    encodeImmediate(Opcode.ori, register, register, value),
  ],
  branch: (opcode: Opcode, a: number, b: number, distance: number) =>
    encodeBranch(opcode, a, b, 4 * distance),
  jump: (distance: number) => encodeJump(Opcode.bi, 4 * distance),
  call: (distance: number) => encodeJump(Opcode.calli, 4 * distance),
  ret: encodeRegisters(Opcode.b, 0, Register.ra),
  eret: encodeRegisters(Opcode.b, 0, Register.ea),
  rcsr: (register: number, csr: number) => encodeRegisters(Opcode.rcsr, register, csr),
  wcsr: (csr: number, register: number) => encodeRegisters(Opcode.wcsr, 0, csr, register),
  halt: encodeJump(Opcode.bi, 0),
};

type Words = readonly (number | readonly number[])[];

export function assemble(words: Words) {
  const flat = words.flat();
  const bytes = Buffer.alloc(4 * flat.length);
  flat.forEach((word, at) => bytes.writeUInt32BE(word >>> 0, 4 * at));
  return bytes;
}

export function startProgram(machine: Machine, words: Words, address = RAM) {
  machine.writeBytes(address, assemble(words));
  machine.start(address);
  return machine;
}

/** Prints text on the UART, waiting for each byte to leave. Uses r1 and r2. */
export function print(text: string) {
  return [
    ...asm.constant(1, 0xe000_0000),
    ...[...text].flatMap((letter) => [
      asm.imm(Opcode.ori, 2, 0, letter.charCodeAt(0)),
      asm.imm(Opcode.sw, 2, 1, 0),
      asm.imm(Opcode.lw, 2, 1, 8),
      asm.imm(Opcode.andi, 2, 2, 1),
      asm.branch(Opcode.be, 2, 0, -2),
    ]),
  ];
}

/** Ends the run with this status, as the SDK's `exit` does. Uses r1 and r2. */
export function exit(status: number) {
  return [
    ...asm.constant(1, 0xe000_1050),
    asm.imm(Opcode.ori, 2, 0, status),
    asm.imm(Opcode.sw, 2, 1, 0),
    asm.halt,
  ];
}
