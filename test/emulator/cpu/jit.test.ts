// Shapes of code that the JIT treats specially, and that random programs seldom take.
import { Opcode, Register } from '../../../src/emulator/cpu/isa';
import { Heat } from '../../../src/emulator/cpu/jit/heat';
import { Machine } from '../../../src/emulator/machine';
import { asm, assemble, RAM, startProgram } from '../../support/lm32';

const { ra, sp } = Register;
const count = (register: number, by = 1) => asm.imm(Opcode.addi, register, register, by);
/** Too long to be inlined. */
const longFunction = (by: number) => [...new Array(60).fill(count(1, by)), asm.ret];

/** Does the same to a machine of each engine, and gives the JIT's once they have agreed. */
function onBothEngines(program: (number | number[])[], drive: (machine: Machine) => void) {
  const [plain, fast] = (['interpreter', 'jit'] as const).map((engine) => {
    const machine = startProgram(new Machine({ engine }), program);
    machine.registers[sp] = RAM + 0x10_0000;
    drive(machine);
    return machine;
  });
  const observe = ({ cycles, pc, registers }: Machine) => [cycles, pc, ...registers];
  expect(observe(fast)).toEqual(observe(plain));
  return { machine: fast, jit: fast.system.cpu.jit! };
}

test('a compiled caller follows its callee when that is rewritten', () => {
  const { jit } = onBothEngines([asm.call(2), asm.jump(-1), longFunction(1)], (machine) => {
    for (let round = 2; round < 5; round++) {
      machine.run(2_000_000);
      machine.writeBytes(RAM + 8, assemble([longFunction(round)]));
    }
    machine.run(2_000_000);
  });
  expect(jit.compilations).toBeGreaterThanOrEqual(5);
});

test("recursion goes far deeper than the host's stack would", () => {
  const descend = [
    count(sp, -4),
    asm.imm(Opcode.sw, ra, sp, 0),
    count(1, -1),
    asm.branch(Opcode.be, 1, 0, 2),
    asm.call(-4),
    count(2),
    asm.imm(Opcode.lw, ra, sp, 0),
    count(sp, 4),
    asm.ret,
  ];
  const program = [asm.constant(1, 200_000), asm.call(2), asm.halt, descend];
  const { machine } = onBothEngines(program, (each) => each.run(8_000_000));
  expect(machine.registers[2]).toBe(200_000);
});

test('a loop with two ways in runs as one region', () => {
  const program = [
    asm.imm(Opcode.ori, 2, 0, 5),
    count(3),
    asm.imm(Opcode.andi, 4, 3, 1),
    asm.branch(Opcode.be, 4, 0, 2),
    asm.imm(Opcode.sw, 3, sp, 0),
    count(2, -1),
    asm.branch(Opcode.bne, 2, 0, -2),
    asm.ret,
  ];
  const { jit } = onBothEngines([asm.call(2), asm.jump(-1), program], (machine) => {
    const compiler = machine.system.cpu.jit;
    if (compiler) compiler.hotCycles = 2000;
    machine.run(1_000_000);
  });
  expect(jit.cache.relink(RAM + 8)).toBe(true);
  expect(jit.cache.relink(RAM + 8 + 4 * 5)).toBe(false);
});

test('code that runs only now and then never gets hot, however long the show', () => {
  const heat = new Heat();
  for (let round = 0; round < 10_000; round++) {
    heat.noteVisit(RAM, 400);
    heat.cool();
  }
  expect(heat.exceeds(RAM, 1000)).toBe(false);
  heat.noteVisit(RAM, 1000);
  expect(heat.exceeds(RAM, 1000)).toBe(true);
});
