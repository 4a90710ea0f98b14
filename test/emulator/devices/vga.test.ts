import { Machine } from '../../../src/emulator/machine';

const VGA = 0xe000_3000;
const [BASE, ACTIVE_BASE, BURSTS, CLOCK] = [0x24, 0x28, 0x2c, 0x34].map((offset) => VGA + offset);
const FRAME_CYCLES = (800 * 525 * 80) / 25;

test('there is no picture while it is held in reset', () => {
  const machine = new Machine();
  machine.vga.onFrame = jest.fn();
  machine.run(3 * FRAME_CYCLES);
  expect(machine.vga.capture()).toBeUndefined();
  expect(machine.vga.onFrame).not.toHaveBeenCalled();
});

test('a new buffer is taken at the vertical blank', () => {
  const machine = new Machine();
  machine.write32(0x4010_0000, 0xf800_001f);
  machine.write32(VGA, 0);
  machine.run(100);
  machine.write32(BASE, 0x4010_0000);
  machine.run(FRAME_CYCLES - 100);
  expect([machine.read32(ACTIVE_BASE), machine.vga.capture()!.pixels[0]]).toEqual([0, 0]);
  machine.run(1);
  const { width, height, pixels } = machine.vga.capture()!;
  expect([machine.read32(ACTIVE_BASE), width, height, pixels[0], pixels[1]]).toEqual([
    0x10_0000, 640, 480, 0xf800, 0x001f,
  ]);
});

test.each([
  ['stock', 0, 25],
  ['stock', 1, 50],
  ['stock', 3, 65],
  ['turbo', 2, 65],
  ['turbo', 3, 260],
] as const)('under the %s clock, choice %d is %d MHz', (clock, choice, megahertz) => {
  const machine = new Machine({ clock });
  machine.vga.onFrame = jest.fn();
  machine.write32(CLOCK, choice);
  machine.write32(VGA, 0);
  machine.run(machine.cyclesPerSecond);
  expect(machine.vga.onFrame).toHaveBeenCalledTimes(Math.ceil((megahertz * 1e6) / (800 * 525)));
});

test('too few bursts repeat the start of the buffer', () => {
  const machine = new Machine();
  machine.write32(0x4000_0000, 0x1234_0000);
  machine.write32(BURSTS, 3);
  machine.write32(VGA, 0);
  const { pixels } = machine.vga.capture()!;
  expect([pixels[47], pixels[48], pixels[48 * 6000]]).toEqual([0, 0x1234, 0x1234]);
});
