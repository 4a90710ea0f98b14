import { hidUsageOf } from '../../../src/emulator/devices/usb/keys';
import { Irq } from '../../../src/emulator/interrupts';
import { Machine } from '../../../src/emulator/machine';
import { runSeconds, takeInterrupt } from '../../support/board';

const [RESET, PROGRAM, DATA] = [0xe000_f000, 0xa000_0000, 0xa002_0000];
const [MOUSE, KEYBOARD, MIDI] = [0x1101, 0x1142, 0x1183];

function started() {
  const machine = new Machine();
  machine.write32(RESET, 0);
  return machine;
}

/** The reports before a ring's head. */
function reports(machine: Machine, ring: number, size: number) {
  runSeconds(machine, 0.1);
  const [head] = machine.readBytes(DATA + ring, 1);
  return Array.from({ length: head }, (_, slot) => [
    ...machine.readBytes(DATA + ring + 1 + slot * size, size),
  ]);
}

test('nothing arrives while the controller is in reset', () => {
  const machine = new Machine();
  machine.usb.key(4, true);
  machine.write32(RESET, 0);
  expect([reports(machine, KEYBOARD, 8), takeInterrupt(machine, Irq.usb)]).toEqual([[], false]);
});

test('each change of the keys is a report, with the modifiers as bits', () => {
  const machine = started();
  for (const name of ['ShiftRight', 'KeyB', 'KeyB', 'F12'])
    machine.usb.key(hidUsageOf(name)!, true);
  machine.usb.key(hidUsageOf('KeyB')!, false);
  expect(reports(machine, KEYBOARD, 8).map((report) => report.slice(0, 4))).toEqual([
    [0x20, 0, 0, 0],
    [0x20, 0, 5, 0],
    [0x20, 0, 5, 0x45],
    [0x20, 0, 0x45, 0],
  ]);
  expect(takeInterrupt(machine, Irq.usb)).toBe(true);
});

test('seven keys at once are reported as too many', () => {
  const machine = started();
  for (let usage = 4; usage < 11; usage++) machine.usb.key(usage, true);
  expect(reports(machine, KEYBOARD, 8)[6]).toEqual([0, 0, 1, 1, 1, 1, 1, 1]);
});

test('moves add up and are split to fit, and a click stays where it happened', () => {
  const machine = started();
  machine.usb.mouse({ dx: 100, dy: -1 });
  machine.usb.mouse({ dx: 100, buttons: 1 });
  machine.usb.mouse({ wheel: 2 });
  expect(reports(machine, MOUSE, 4)).toEqual([
    [0, 127, 255, 0],
    [0, 73, 0, 0],
    [1, 0, 0, 0],
    [1, 0, 0, 2],
  ]);
});

test('MIDI messages are event packets, in a ring of sixteen', () => {
  const machine = started();
  for (let note = 0; note < 17; note++) machine.usb.midi([0x91, note, 64]);
  machine.usb.midi([0xf8]);
  expect(reports(machine, MIDI, 4)).toEqual([[9, 0x91, 16, 64]]);
});

test('the program memory keeps 16 bits of each word', () => {
  const machine = new Machine();
  machine.write32(PROGRAM + 8, 0x1234_5678);
  machine.write32(DATA + 8, 0x9abc_def0);
  expect([machine.read32(PROGRAM + 8), machine.read32(DATA + 8)]).toEqual([0x5678, 0x9abc_def0]);
});
