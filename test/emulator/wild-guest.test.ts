// A guest may do anything. The host must not notice, and both engines must agree on the outcome.
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import type { Engine, Machine } from '../../src';
import { Opcode } from '../../src/emulator/cpu/isa';
import { HostArea, SDRAM_SIZE } from '../../src/emulator/memory/layout';
import { builtLibrary } from '../support/built-library';
import { asm, assemble, RAM, startProgram } from '../support/lm32';
import { CODE, HANDLERS, VECTORS } from './cpu/random-programs';

const DEVICES = 0xe000_0000;
const CYCLES = 50_000;
/** Addresses crowd at the two ends of SDRAM; reading all of it would take most of the time. */
const EDGE = 1 << 20;

const word = fc.noBias(fc.nat(0xffff_ffff));
const near = (...places: number[]) =>
  fc
    .tuple(fc.constantFrom(...places), fc.integer({ min: -16, max: 16 }))
    .map(([place, words]) => (place + 4 * words) >>> 0);
const memoryAddress = near(
  ...[0, 0x200_0000, 0x1000_0000, 0x2000_0000, 0x2002_1100, 0x3000_1000],
  ...[CODE, RAM, RAM + SDRAM_SIZE, 0xc000_0000, 0xc800_0000, 0x6000_0000],
);
const value = fc.oneof(fc.nat(7), fc.nat(255), near(2048, 0x1_0000, 2 ** 31), memoryAddress, word);
const block = fc.noBias(fc.nat(15));
/** Mostly the first registers of a block, where the controls are. */
const offset = fc
  .oneof(
    { weight: 8, arbitrary: fc.noBias(fc.nat(5)) },
    { weight: 6, arbitrary: fc.noBias(fc.nat(31)) },
    fc.nat(1023),
  )
  .map((index) => 4 * index);
const registerAddress = fc.tuple(block, offset).map(([at, by]) => DEVICES + 0x1000 * at + by);

/** A board with something in every socket, and handlers that carry on after any exception. */
function pluggedBoard(engine: Engine) {
  const machine = new builtLibrary.Machine({ engine });
  if (machine.system.cpu.jit) machine.system.cpu.jit.hotCycles = 200;
  machine.writeBytes(VECTORS, assemble(HANDLERS));
  Object.assign(machine.system.cpu.core.state, { eba: VECTORS, deba: VECTORS });
  machine.memoryCard.insert(builtLibrary.diskInMemory(new Uint8Array(1 << 20)));
  machine.videoIn.connect('ntsc');
  for (const cable of ['dmx', 'midi', 'audio'] as const) machine.cables.plug(cable);
  machine.ethernet.receive(new Uint8Array(99).fill(7));
  machine.uart.receive(Buffer.from('input'));
  return machine;
}

function outcome(machine: Machine) {
  const { cpu, interrupts, sdram } = machine.system;
  const beyondSdram = new Uint8Array(sdram.memory.buffer, SDRAM_SIZE, HostArea.cpu - SDRAM_SIZE);
  expect(beyondSdram.some(Boolean)).toBe(false);
  return {
    cycles: machine.cycles,
    cpu: JSON.stringify([cpu.core.state, interrupts.pending]),
    memory: [sdram.bytes.subarray(0, EDGE), sdram.bytes.subarray(-EDGE)].map((bytes) =>
      createHash('sha1').update(bytes).digest('hex'),
    ),
    devices: Array.from({ length: 16 }, (_, at) =>
      Buffer.from(machine.readBytes(DEVICES + 0x1000 * at, 0x50)).toString('hex'),
    ),
  };
}

function expectHarmless(act: (machine: Machine) => void) {
  const [plain, fast] = (['interpreter', 'jit'] as const).map((engine) => {
    const machine = pluggedBoard(engine);
    const causes: string[] = [];
    machine.onWarning = ({ cause }) => causes.push(cause);
    act(machine);
    expect(causes).toEqual([...new Set(causes)]);
    return machine;
  });
  expect(outcome(fast)).toEqual(outcome(plain));
}

test('random code, with registers that point anywhere', () => {
  const registers = fc.array(fc.oneof(value, registerAddress), { minLength: 31, maxLength: 31 });
  // Most random words would jump far away, or miss what the registers point at.
  const nearby = fc
    .tuple(word, fc.integer({ min: -8, max: 8 }))
    .filter(([bits]) => ![Opcode.bi, Opcode.calli, Opcode.b, Opcode.call].includes(bits >>> 26))
    .map(([bits, low]) => (bits & 0xffff_0000) | (low & 0xffff));
  const code = fc.array(fc.oneof({ weight: 9, arbitrary: nearby }, word), {
    maxLength: 80,
    size: 'max',
  });
  fc.assert(
    fc.property(registers, code, (values, words) =>
      expectHarmless((machine) => {
        machine.registers.set(values, 1);
        startProgram(machine, [words, asm.jump(-words.length)], CODE).run(CYCLES);
      }),
    ),
    { numRuns: 10 },
  );
});

test('random writes to devices, from a loop', () => {
  const store = fc.constantFrom(Opcode.sw, Opcode.sw, Opcode.sh, Opcode.sb);
  const write = fc.tuple(
    store,
    fc.oneof({ weight: 9, arbitrary: registerAddress }, memoryAddress),
    value,
  );
  fc.assert(
    fc.property(fc.array(write, { maxLength: 60, size: 'max' }), (writes) => {
      const words = writes.flatMap(([opcode, address, data]) => [
        ...asm.constant(1, address),
        ...asm.constant(2, data),
        asm.imm(opcode, 2, 1, 0),
        asm.imm(Opcode.lw, 3, 1, 0),
        asm.op(Opcode.add, 4, 4, 3),
      ]);
      expectHarmless((machine) =>
        startProgram(machine, [words, asm.jump(-words.length)], CODE).run(CYCLES),
      );
    }),
    { numRuns: 10 },
  );
});

test('random writes to one device, with time to act on them', () => {
  const pause = fc.constantFrom(0, 0, 0, 50, 5000, 400_000);
  const writes = fc.array(fc.tuple(offset, value, pause), { maxLength: 100, size: 'max' });
  fc.assert(
    fc.property(block, writes, (at, steps) =>
      expectHarmless((machine) => {
        for (const [by, data, cycles] of steps) {
          machine.write32(DEVICES + 0x1000 * at + by, data);
          machine.run(cycles);
        }
        machine.vga.capture();
      }),
    ),
    { numRuns: 15 },
  );
});
