import { Irq } from '../../../src/emulator/interrupts';
import { Machine } from '../../../src/emulator/machine';
import { runSeconds, takeInterrupt } from '../../support/board';

const CODE = 0xe000_e000;

test.each(['stock', 'turbo'] as const)('codes arrive 24 ms apart on the %s clock', (clock) => {
  const machine = new Machine({ clock });
  machine.infrared.send({ address: 5, command: 12 });
  machine.infrared.send({ command: 65 });
  runSeconds(machine, 0.023);
  expect(takeInterrupt(machine, Irq.infrared)).toBe(false);
  runSeconds(machine, 0.001);
  expect([takeInterrupt(machine, Irq.infrared), machine.read32(CODE)]).toEqual([
    true,
    0b1_1_00101_001100,
  ]);
  runSeconds(machine, 0.024);
  expect([takeInterrupt(machine, Irq.infrared), machine.read32(CODE)]).toEqual([
    true,
    0b0_0_00000_000001,
  ]);
});

test('a code that RC5 cannot carry is refused', () => {
  expect(() => new Machine().infrared.send({ command: 128 })).toThrow('from 0 to 127');
});
