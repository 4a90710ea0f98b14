import fc from 'fast-check';
import type { MachineOptions } from '../../../src';
import { builtLibrary } from '../../support/built-library';
import { assemble, startProgram } from '../../support/lm32';
import { Base, CODE, DATA, HANDLERS, randomProgram, TIMER, VECTORS } from './random-programs';

function prepare(options: MachineOptions, program: number[], period: number) {
  const machine = new builtLibrary.Machine(options);
  const { core, jit } = machine.system.cpu;
  if (jit) jit.hotCycles = 20;
  machine.writeBytes(VECTORS, assemble(HANDLERS));
  Object.assign(core.state, { eba: VECTORS, deba: VECTORS, im: -1, ie: 1 });
  const bases = {
    data: DATA,
    shadow: DATA + 2 ** 31,
    timer: TIMER,
    code: CODE + 52,
    flash: 0x10_0000,
  };
  for (const [name, address] of Object.entries(bases)) machine.registers[Base[name]] = address;
  machine.registers[29] = CODE;
  machine.write32(TIMER + 4, period);
  machine.write32(TIMER, 3);
  return startProgram(machine, program, CODE);
}

function observe(machine) {
  const { ie, hazards } = machine.system.cpu.core.state;
  const memory = [DATA, CODE].map((address) =>
    Buffer.from(machine.readBytes(address, 320)).toString('hex'),
  );
  return {
    cycles: machine.cycles,
    pc: machine.pc,
    ie,
    registers: [...machine.registers],
    hazards: [...hazards],
    memory,
  };
}

test('the JIT and the interpreter agree on every bit and cycle, however time is divided', () => {
  let compilations = 0;
  const slices = fc.array(fc.integer({ min: 1, max: 12_000 }), { minLength: 4, maxLength: 8 });
  fc.assert(
    fc.property(
      randomProgram,
      fc.integer({ min: 150, max: 30_000 }),
      slices,
      (program, period, lengths) => {
        const plain = prepare({ engine: 'interpreter' }, program, period);
        const fast = prepare({ engine: 'jit' }, program, period);
        for (const length of lengths) fast.run(length);
        plain.run(lengths.reduce((sum, length) => sum + length));
        expect(observe(fast)).toEqual(observe(plain));
        compilations += fast.system.cpu.jit!.compilations;
      },
    ),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 300) },
  );
  expect(compilations).toBeGreaterThan(300);
});

test('random words as code give the same result with either engine', () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { minLength: 64, maxLength: 64 }), (words) => {
      const [plain, fast] = (['interpreter', 'jit'] as const).map((engine) => {
        const machine = prepare({ engine }, words, 5000);
        machine.run(20_000);
        return observe(machine);
      });
      expect(fast).toEqual(plain);
    }),
    { numRuns: 60 },
  );
});
