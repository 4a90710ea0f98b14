import { Irq } from '../../../src/emulator/interrupts';
import { Machine } from '../../../src/emulator/machine';
import { takeInterrupt } from '../../support/board';

const MAC = 0xe000_8000;
const [SLOT_0, SLOT_1, TRANSMIT] = [MAC + 8, MAC + 0x10, MAC + 0x18];
const BUFFERS = 0xb000_0000;
const FRAME = Uint8Array.from({ length: 60 }, (_, at) => at);

function withPhyRunning() {
  const machine = new Machine();
  machine.write32(MAC, 0);
  return machine;
}

test('frames wait for a loaded slot, and arrive with preamble and CRC', () => {
  const machine = withPhyRunning();
  machine.ethernet.receive(FRAME);
  machine.ethernet.receive(FRAME.subarray(0, 20));
  machine.run(10_000);
  expect([machine.ethernet.backlog, takeInterrupt(machine, Irq.ethernetRx)]).toEqual([2, false]);
  machine.write32(SLOT_1, 1);
  machine.write32(SLOT_0, 1);
  machine.run(10_000);
  expect(
    [SLOT_0, SLOT_0 + 4, SLOT_1, SLOT_1 + 4].map((address) => machine.read32(address)),
  ).toEqual([2, 72, 2, 72]);
  expect([4, 8, 68].map((offset) => machine.read32(BUFFERS + offset))).toEqual([
    0x5555_55d5, 0x0001_0203, 0xee7f_ecb0,
  ]);
  expect(takeInterrupt(machine, Irq.ethernetRx)).toBe(true);
});

test.each(['stock', 'turbo'] as const)('a delay is true time under the %s clock', (clock) => {
  const machine = new Machine({ clock });
  machine.write32(MAC, 0);
  machine.write32(SLOT_0, 1);
  machine.ethernet.receive(FRAME, 0.001);
  machine.run(0.00099 * machine.cyclesPerSecond);
  expect(machine.read32(SLOT_0)).toBe(1);
  machine.run(0.00002 * machine.cyclesPerSecond);
  expect(machine.read32(SLOT_0)).toBe(2);
});

test.each([
  [0xee7f_ecb0, [FRAME]],
  [0, []],
])('a frame with CRC %d reaches the host only if that is right', (crc, frames) => {
  const machine = withPhyRunning();
  const sent: Uint8Array[] = [];
  machine.ethernet.onTransmit = (frame) => sent.push(frame);
  machine.writeBytes(BUFFERS + 0x1000, [0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0xd5, ...FRAME]);
  machine.write32(BUFFERS + 0x1000 + 68, crc);
  machine.write32(TRANSMIT, 72);
  machine.run(100);
  expect(machine.read32(TRANSMIT)).toBe(72);
  machine.run(1000);
  expect([machine.read32(TRANSMIT), takeInterrupt(machine, Irq.ethernetTx), sent]).toEqual([
    0,
    true,
    frames,
  ]);
});

test('a frame too long for a slot is refused', () => {
  expect(withPhyRunning().ethernet.receive(new Uint8Array(2036))).toBe(false);
});
