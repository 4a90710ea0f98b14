import { Irq } from '../../../src/emulator/interrupts';
import { Machine } from '../../../src/emulator/machine';
import { takeInterrupt } from '../../support/board';

const SYSCTL = 0xe000_1000;
const [CONTROL, COMPARE, COUNTER] = [0x10, 0x14, 0x18].map((offset) => SYSCTL + offset);

test('it names the board, its clock and its cores', () => {
  const machine = new Machine();
  expect([0x74, 0x78, 0x7c].map((offset) => machine.read32(SYSCTL + offset))).toEqual([
    80e6, 0x7ff, 0x1300_4d31,
  ]);
});

test.each([
  ['stock', 1],
  ['turbo', 64],
] as const)('a timer keeps true time under the %s clock', (clock, scale) => {
  const machine = new Machine({ clock });
  machine.write32(COMPARE, 1000);
  machine.write32(CONTROL, 1);
  machine.run(1000 * scale);
  expect([machine.read32(COUNTER), takeInterrupt(machine, Irq.timer0)]).toEqual([1000, false]);
  machine.run(scale);
  expect([machine.read32(CONTROL), takeInterrupt(machine, Irq.timer0)]).toEqual([0, true]);
  machine.run(500 * scale);
  expect(machine.read32(COUNTER)).toBe(1000);
});

test('a restarting timer has a period of its compare value', () => {
  const machine = new Machine();
  machine.write32(COMPARE + 0x10, 100);
  machine.write32(CONTROL + 0x10, 3);
  machine.run(1001);
  expect([machine.read32(COUNTER + 0x10), takeInterrupt(machine, Irq.timer1)]).toEqual([1, true]);
});

test('a counter above its compare value wraps before it matches', () => {
  const machine = new Machine();
  machine.write32(COMPARE, 5);
  machine.write32(COUNTER, 0xffff_fff0);
  machine.write32(CONTROL, 1);
  machine.run(18);
  expect([machine.read32(COUNTER), machine.read32(CONTROL)]).toEqual([2, 1]);
});

test('buttons interrupt on each change, if enabled, and LEDs are reported', () => {
  const machine = new Machine();
  machine.write32(SYSCTL + 8, 2);
  machine.sysctl.setButton(0, true);
  expect(takeInterrupt(machine, Irq.gpio)).toBe(false);
  machine.sysctl.setButton(1, true);
  expect([machine.read32(SYSCTL) & 7, takeInterrupt(machine, Irq.gpio)]).toEqual([3, true]);
  machine.sysctl.onLeds = jest.fn();
  machine.write32(SYSCTL + 4, 0xfe);
  expect(machine.sysctl.onLeds).toHaveBeenCalledWith(2);
});

test("the debug ROM's lock stays set", () => {
  const machine = new Machine();
  machine.write32(SYSCTL + 0x54, 3);
  machine.write32(SYSCTL + 0x54, 0);
  expect(machine.read32(SYSCTL + 0x54)).toBe(1);
});

test.each([
  [[0xaa99, 0x5566, 0x30a1, 0x000e], [0x86_0000]],
  [[0xaa99, 0x5566, 0x3281, 0x0005, 0x30a1, 0x000e], [0x22_0000]],
  [[0x30a1, 0x000e], []],
])('ICAP words %j reboot into %j', (words, vectors) => {
  const machine = new Machine();
  const seen: number[] = [];
  machine.onReset = () => seen.push(machine.pc);
  for (const word of words) machine.write32(SYSCTL + 0x40, word);
  machine.run(1);
  expect(seen).toEqual(vectors);
});
