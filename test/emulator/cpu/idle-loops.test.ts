import { Csr, Opcode } from '../../../src/emulator/cpu/isa';
import { Machine, type MachineOptions } from '../../../src/emulator/machine';
import { asm, assemble, RAM, startProgram } from '../../support/lm32';

const TIMER = 0xe000_1010;
const FLAG = RAM + 0x8000;
const [FLAG_BASE, TIMER_BASE, STACK] = [10, 11, 28];

/** Each waits for the timer, and then falls through. */
const WAITS = {
  'a flag that an interrupt sets': [
    asm.imm(Opcode.lw, 1, FLAG_BASE, 0),
    asm.branch(Opcode.be, 1, 0, -1),
  ],
  'a device register': [asm.imm(Opcode.lw, 1, TIMER_BASE, 0), asm.branch(Opcode.bne, 1, 0, -1)],
  'a flag, through calls that use the stack': [
    asm.call(4),
    asm.call(3),
    asm.branch(Opcode.be, 1, 0, -2),
    asm.jump(4),
    asm.imm(Opcode.sw, 29, STACK, 0),
    asm.imm(Opcode.lw, 1, FLAG_BASE, 0),
    asm.ret,
  ],
  'a flag, with interrupts held off while it looks': [
    asm.wcsr(Csr.IE, 0),
    asm.imm(Opcode.lw, 1, FLAG_BASE, 0),
    asm.wcsr(Csr.IE, 12),
    asm.branch(Opcode.be, 1, 0, -3),
  ],
};

function prepare(options: MachineOptions, wait: number[], delay: number) {
  const machine = new Machine(options);
  const handler = [asm.wcsr(Csr.IP, 13), asm.imm(Opcode.sw, 30, FLAG_BASE, 0), asm.eret];
  machine.writeBytes(RAM + 6 * 32, assemble(handler));
  Object.assign(machine.system.cpu.core.state, { eba: RAM, im: -1, ie: 1 });
  machine.registers.set([FLAG, TIMER, 1, -1], FLAG_BASE);
  machine.registers[STACK] = RAM + 0x9000;
  machine.write32(TIMER + 4, delay);
  machine.write32(TIMER, 1);
  // The second timer tells when the wait ended.
  machine.write32(TIMER + 0x10, 1);
  return startProgram(
    machine,
    [wait, asm.imm(Opcode.lw, 5, TIMER_BASE, 0x18), asm.halt],
    RAM + 0x100,
  );
}

describe.each(Object.entries(WAITS))('a loop that waits for %s', (_, wait) => {
  test('ends on the same cycle whether or not it is skipped', () => {
    for (let delay = 40_000; delay < 40_040; delay += 3) {
      const [plain, ...skipping] = [
        { engine: 'interpreter' },
        { engine: 'interpreter', skipIdle: true },
        { engine: 'jit' },
      ].map((options) => {
        const machine = prepare(options as MachineOptions, wait, delay);
        machine.run(41_000);
        return [machine.cycles, machine.pc, machine.read32(FLAG), ...machine.registers];
      });
      expect(skipping).toEqual([plain, plain]);
      expect(plain[3 + 5]).toBeGreaterThan(delay);
    }
  });

  test('is not carried out turn by turn', () => {
    const machine = prepare({ engine: 'interpreter', skipIdle: true }, wait, 4e9);
    const advance = jest.spyOn(machine.system.cpu, 'advance');
    machine.run(4.1e9);
    expect(machine.registers[5] >>> 0).toBeGreaterThan(4e9);
    expect(advance.mock.calls.length).toBeLessThan(100);
  });
});

test('a loop that watches two registers in turn is noticed within a few turns', () => {
  const wait = [
    asm.imm(Opcode.lw, 2, TIMER_BASE, 4),
    asm.imm(Opcode.lw, 1, TIMER_BASE, 0),
    asm.branch(Opcode.bne, 1, 0, -2),
  ];
  const busyFirst = [asm.imm(Opcode.addi, 3, 3, -1), asm.branch(Opcode.bne, 3, 0, -1), ...wait];
  const machine = prepare({ engine: 'interpreter', skipIdle: true }, busyFirst, 1e9);
  machine.registers[3] = 100_000;
  const load = jest.spyOn(machine.system.cpu.gateway, 'load');
  machine.run(1e8);
  expect(machine.registers[2]).toBe(1e9);
  expect(load.mock.calls.length).toBeLessThan(50);
});

test('a loop that counts, or reads a running timer, is not skipped', () => {
  const counting = [asm.imm(Opcode.addi, 1, 1, 1), asm.jump(-1)];
  const machine = startProgram(new Machine(), counting);
  machine.run(3_000_000);
  expect(machine.registers[1]).toBe(1_000_000);

  const watching = [
    asm.imm(Opcode.lw, 1, TIMER_BASE, 0x18),
    asm.imm(Opcode.srui, 1, 1, 17),
    asm.branch(Opcode.be, 1, 0, -2),
  ];
  const watcher = prepare({}, watching, 1e9);
  watcher.run(200_000);
  expect(watcher.registers[5] - 2 ** 17).toBeLessThan(32);
  expect(watcher.registers[5]).toBeGreaterThan(2 ** 17);
});
