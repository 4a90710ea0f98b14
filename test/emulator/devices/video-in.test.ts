import { Irq } from '../../../src/emulator/interrupts';
import { Machine } from '../../../src/emulator/machine';
import { runSeconds, takeInterrupt } from '../../support/board';
import { RAM } from '../../support/lm32';
import { i2cMaster } from './i2c-master';

const [I2C, FIELDS, BASE, MAX_BURSTS, DONE_BURSTS] = [0, 1, 2, 3, 4].map(
  (word) => 0xe000_a000 + 4 * word,
);
const DECODER = 0x20;
/** Luma 235, of which the core's converter leaves 107. */
const WHITE = (13 << 11) | (26 << 5) | 13;

/** Its even lines are white and its odd ones black. */
const STRIPES = {
  width: 1,
  height: 576,
  data: Uint8Array.from({ length: 4 * 576 }, (_, at) => (at & 4 ? 0 : 255)),
};

function capture(machine: Machine, fields: number, bursts: number) {
  machine.write32(BASE, RAM);
  machine.write32(MAX_BURSTS, bursts);
  machine.write32(FIELDS, fields);
  runSeconds(machine, 0.085);
  return (pixel: number) => machine.system.sdram.read(2 * pixel, 2);
}

test('the decoder names itself, and reports the signal that it is locked to', () => {
  const machine = new Machine();
  const i2c = i2cMaster(machine, I2C);
  expect(i2c.read(DECODER, 0x10, 2)).toEqual([0, 0x13]);
  machine.videoIn.connect('ntsc');
  expect(i2c.read(DECODER, 0x10)[0] & 0x71).toBe(0x01);
  machine.videoIn.connect('pal');
  expect(i2c.read(DECODER, 0x10)[0] & 0x71).toBe(0x41);
});

test.each([
  [1, WHITE],
  [2, 0],
])('field filter %d takes its own lines, and stops after its bursts', (fields, colour) => {
  const machine = new Machine();
  machine.writeBytes(RAM, new Uint8Array(400).fill(0xaa));
  machine.videoIn.show(STRIPES);
  const pixel = capture(machine, fields, 10);
  expect([0, 159, 160].map(pixel)).toEqual([colour, colour, 0xaaaa]);
  expect(machine.read32(DONE_BURSTS)).toBe(10);
});

test.each([
  ['pal', 50],
  ['ntsc', 60],
] as const)('%s interrupts %d times a second, and is busy in between', (standard, rate) => {
  const machine = new Machine({ clock: 'turbo' });
  machine.videoIn.connect(standard);
  capture(machine, 3, 45 * 240);
  takeInterrupt(machine, Irq.videoIn);
  let [interrupts, busy] = [0, 0];
  for (let step = 0; step < 1000; step++) {
    runSeconds(machine, 0.001);
    interrupts += Number(takeInterrupt(machine, Irq.videoIn));
    busy += machine.read32(FIELDS) >> 2;
  }
  expect(interrupts).toBe(rate);
  expect(Math.abs(busy - rate * 240 * 0.064)).toBeLessThan(30);
});

test("the decoder's contrast changes the picture, and its reset undoes that", () => {
  const machine = new Machine();
  const i2c = i2cMaster(machine, I2C);
  machine.videoIn.show(STRIPES);
  expect(i2c.write(DECODER, 0x08, 0x40)).toBe(true);
  expect(capture(machine, 1, 1)(0)).toBe(0);
  i2c.write(DECODER, 0x0f, 0x80);
  expect(capture(machine, 1, 1)(0)).toBe(WHITE);
});

test('with no signal the decoder makes up a blue screen', () => {
  const pixel = capture(new Machine(), 1, 1)(0);
  expect([pixel >> 5, pixel > 0]).toEqual([0, true]);
});

test('a picture whose data does not fit its size is refused', () => {
  expect(() => new Machine().videoIn.show({ ...STRIPES, width: 2 })).toThrow('has 4608 bytes');
});
