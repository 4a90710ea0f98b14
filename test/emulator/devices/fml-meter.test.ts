import { Machine } from '../../../src/emulator/machine';

const [ENABLE, STROBES, BURSTS, CAPTURED, INDEX, CAPTURE] = [0, 1, 2, 3, 4, 5].map(
  (word) => 0xe000_9000 + 4 * word,
);

test('it counts only while enabled, and enabling clears it', () => {
  const machine = new Machine();
  const counts = () => [STROBES, BURSTS].map((register) => machine.read32(register));
  machine.write32(ENABLE, 1);
  machine.fmlMeter.countBurst(0, false, 7);
  machine.fmlMeter.countBurst(0, true, 5);
  machine.write32(ENABLE, 0);
  machine.fmlMeter.countBurst(0, true, 5);
  expect(counts()).toEqual([12, 2]);
  machine.write32(ENABLE, 1);
  expect(counts()).toEqual([0, 0]);
});

test('a capture records the next 4096 bursts', () => {
  const machine = new Machine();
  expect(machine.read32(CAPTURED)).toBe(4096);
  machine.write32(CAPTURED, 99);
  for (let burst = 0; burst < 5000; burst++) machine.fmlMeter.countBurst(32 * burst, true, 1);
  machine.write32(INDEX, 4095);
  expect([machine.read32(CAPTURED), machine.read32(CAPTURE)]).toEqual([4096, 2 ** 27 + 32 * 4095]);
});
