import type { Machine } from '../../../src/emulator/machine';

/** Drives the I2C pins of one register. */
export function i2cMaster(machine: Machine, register: number) {
  const set = (clock: number, data: number) =>
    machine.write32(register, 8 * clock + (data ? 0 : 4));
  const levels = (...pairs: number[][]) => pairs.forEach(([clock, data]) => set(clock, data));
  const bit = (data: number) => {
    levels([0, data], [1, data]);
    const line = machine.read32(register) & 1;
    set(0, data);
    return line;
  };
  const byte = (value: number) =>
    [7, 6, 5, 4, 3, 2, 1, 0].reduce((heard, shift) => 2 * heard + bit((value >> shift) & 1), 0);
  const start = (...bytes: number[]) => {
    levels([0, 1], [1, 1], [1, 0], [0, 0]);
    return bytes.every((value) => (byte(value), bit(1) === 0));
  };
  const stop = <T>(result: T) => (levels([0, 0], [1, 0], [1, 1]), result);
  return {
    /** False if the chip does not acknowledge. */
    write: (chip: number, index: number, value: number) => stop(start(2 * chip, index, value)),
    read(chip: number, index: number, count = 1) {
      start(2 * chip, index);
      start(2 * chip + 1);
      const take = (at: number) => [byte(0xff), bit(Number(at === count - 1))][0];
      return stop(Array.from({ length: count }, (_, at) => take(at)));
    },
  };
}
