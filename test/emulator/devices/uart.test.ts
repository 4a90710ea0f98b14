import { Irq } from '../../../src/emulator/interrupts';
import { Machine } from '../../../src/emulator/machine';
import { takeInterrupt } from '../../support/board';

const [DATA, DIVISOR, STATUS, CONTROL] = [0, 4, 8, 12];
const [UART, MIDI] = [0xe000_0000, 0xe000_b000];

test('a byte takes ten bit times to leave, and then interrupts until acknowledged', () => {
  const machine = new Machine();
  machine.uart.onTransmit = jest.fn();
  machine.write32(UART + CONTROL, 2);
  machine.write32(UART + DATA, 0x141);
  machine.run(160 * machine.read32(UART + DIVISOR) - 1);
  expect(machine.read32(UART + STATUS)).toBe(0);
  machine.run(1);
  expect(machine.read32(UART + STATUS)).toBe(5);
  expect(machine.uart.onTransmit).toHaveBeenCalledWith(0x41);
  expect([takeInterrupt(machine, Irq.uart), takeInterrupt(machine, Irq.uart)]).toEqual([
    true,
    true,
  ]);
  machine.write32(UART + STATUS, 4);
  takeInterrupt(machine, Irq.uart);
  expect(takeInterrupt(machine, Irq.uart)).toBe(false);
});

test('the console holds each byte until the guest has taken the last', () => {
  const machine = new Machine();
  machine.uart.receive([1, 2, 3, 4, 5]);
  const seen = Array.from({ length: 5 }, () => {
    machine.run(1e6);
    const byte = machine.read32(UART + DATA);
    machine.write32(UART + STATUS, 2);
    return byte;
  });
  expect([seen, machine.uart.backlog]).toEqual([[1, 2, 3, 4, 5], 0]);
});

test('MIDI arrives at 31,250 baud, overruns a slow guest, and goes thru', () => {
  const machine = new Machine({ clock: 'turbo' });
  const passed: number[] = [];
  machine.midi.onTransmit = (byte) => passed.push(byte);
  machine.write32(MIDI + CONTROL, 5);
  machine.midi.receive([0x90, 60, 100]);
  machine.run((machine.cyclesPerSecond * 20) / 31_250);
  expect([machine.read32(MIDI + DATA), takeInterrupt(machine, Irq.midi)]).toEqual([60, true]);
  expect(passed).toEqual([0x90, 60]);
});
