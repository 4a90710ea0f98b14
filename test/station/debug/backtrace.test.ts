import { Opcode, Register } from '../../../src/emulator/cpu/isa';
import { Debugger } from '../../../src/emulator/debug/debugger';
import { Machine } from '../../../src/emulator/machine';
import { runMonitorCommand } from '../../../src/station/debug/gdb/monitor';
import { asm, assemble, RAM } from '../../support/lm32';

const { sp, ra, ea } = Register;
const [MAIN, WORK, LEAF, HANDLER, TICK] = [0, 1, 2, 3, 4].map((index) => RAM + 0x100 * index);
const enter = (size: number) => [
  asm.imm(Opcode.addi, sp, sp, -size),
  asm.imm(Opcode.sw, ra, sp, 4),
];
const FUNCTIONS = [
  ['main', MAIN, [asm.constant(sp, RAM + 0x1_0000), asm.call(62)]],
  ['work', WORK, [enter(92), asm.call(62)]],
  ['leaf', LEAF, [asm.halt]],
  ['handler', HANDLER, [enter(48), asm.imm(Opcode.sw, ea, sp, 8), asm.call(61)]],
  ['tick', TICK, [enter(8), asm.halt]],
] as const;

test('monitor backtrace follows stack frames, a leaf and an interrupt', () => {
  const machine = new Machine();
  const symbols = FUNCTIONS.map(([name, address, words]) => {
    const code = assemble(words);
    machine.writeBytes(address, code);
    return { name, address, size: code.length, isCode: true };
  });
  const places = () =>
    runMonitorCommand(new Debugger(machine), 'backtrace', symbols)
      .match(/^#\d+ +0x\w+/gm)!
      .map((line) => Number(line.split(/ +/)[1]));
  machine.start(MAIN);
  machine.run(100);
  expect(places()).toEqual([LEAF, WORK + 12, MAIN + 12]);

  machine.registers[ea] = machine.pc;
  machine.start(HANDLER);
  machine.run(100);
  expect(places()).toEqual([TICK + 8, HANDLER + 16, LEAF, WORK + 12, MAIN + 12]);
});
