import { Opcode } from '../../src/emulator/cpu/isa';
import { Machine } from '../../src/emulator/machine';
import { collectWarnings } from '../support/board';
import { asm, RAM, startProgram } from '../support/lm32';

test.each([
  0x0200_0000, 0x1000_2000, 0x2000_4000, 0x3000_1800, 0x4800_0000, 0xdead_beec, 0xf000_0000,
])('a loop that reads unmapped %d gets one warning, with its PC', (address) => {
  for (const engine of ['jit', 'interpreter'] as const) {
    const machine = new Machine({ engine });
    machine.onWarning = jest.fn();
    startProgram(machine, [asm.constant(1, address), asm.imm(Opcode.lw, 2, 1, 0), asm.jump(-1)]);
    machine.run(20_000);
    expect(jest.mocked(machine.onWarning).mock.calls).toEqual([
      [{ cause: 'access to unmapped space', pc: RAM + 8, address }],
    ]);
  }
});

test('the last word of each slave is mapped, and a mirror still reaches its slave', () => {
  const machine = new Machine();
  const warnings = collectWarnings(machine);
  const ends = [
    0x1ff_fffc, 0x1000_1ffc, 0x2000_3ffc, 0x2002_1ffc, 0x3000_17fc, 0x47ff_fffc, 0x6000_fffc,
  ];
  for (const address of ends) for (const shadow of [0, 2 ** 31]) machine.read32(address + shadow);
  machine.write32(0xc800_0000, 0);
  expect(warnings).toEqual([]);
  machine.write32(0x5000_0010, 7);
  expect([machine.read32(RAM + 0x10), warnings]).toEqual([7, ['access to unmapped space']]);
});

test.each([
  ['TMU', 0xe000_7018],
  ['TMU', 0xe000_702c],
  ['VGA', 0xe000_3024],
  ['video input', 0xe000_a008],
])('%s pixels pointed outside SDRAM get a warning, and stay inside it', (unit, register) => {
  const machine = new Machine();
  const warnings = collectWarnings(machine);
  for (const fine of [0x20, RAM, 0xc7ff_ffe0]) machine.write32(register, fine);
  expect(warnings).toEqual([]);
  machine.write32(register, 0xe000_0040);
  expect([machine.read32(register), warnings]).toEqual([0x40, [`${unit} DMA outside SDRAM`]]);
});

test("the debug ROM's lock guards its lower half until a reset", () => {
  const machine = new Machine();
  const halves = [0x1000_0ffc, 0x1000_1000];
  const writeBoth = (value: number) =>
    halves.map((address) => (machine.write32(address, value), machine.read32(address)));
  expect(writeBoth(1)).toEqual([1, 1]);
  machine.write32(0xe000_1054, 1);
  expect(writeBoth(2)).toEqual([1, 2]);
  machine.powerOn();
  expect(writeBoth(3)).toEqual([3, 3]);
});

test.each([
  [2, 0x3_fffc, RAM + 0x180],
  [2, 0x4_0000, RAM + 16],
  [0, 0, RAM + 16],
])('with debug control %d, a load from %d ends at %d', (control, address, end) => {
  const machine = new Machine();
  startProgram(machine, new Array(64).fill(asm.halt), RAM + 0x100);
  startProgram(machine, [
    asm.wcsr(7, 3),
    asm.constant(1, address),
    asm.imm(Opcode.lw, 2, 1, 0),
    asm.halt,
  ]);
  machine.registers[3] = RAM + 0x100;
  machine.write32(0xe000_1054, control);
  machine.run(1000);
  expect(machine.pc).toBe(end);
});
