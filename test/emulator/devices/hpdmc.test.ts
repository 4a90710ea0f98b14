import { Machine } from '../../../src/emulator/machine';

const [SYSTEM, BYPASS, TIMING] = [0xe000_2000, 0xe000_2004, 0xe000_2008];
const SEQUENCE = [0x400b, 0x2000f, 0x123f, 0x400b, 0xd, 0xd, 0x23f];

function startSdram(commands: number[], system = 7) {
  const machine = new Machine();
  machine.powerOn();
  machine.write32(SYSTEM, system);
  for (const command of commands) machine.write32(BYPASS, command);
  machine.write32(SYSTEM, 4);
  return machine;
}

test('a new machine has usable SDRAM; after power-on it is in bypass and reset', () => {
  const machine = new Machine();
  expect(machine.hpdmc.isReady).toBe(true);
  machine.powerOn();
  expect([machine.hpdmc.isReady, machine.read32(SYSTEM), machine.read32(TIMING)]).toEqual([
    false,
    3,
    0x993612,
  ]);
});

test('the start-up sequence makes it ready, and a command reads back without its strobes', () => {
  const machine = startSdram(SEQUENCE);
  expect([machine.hpdmc.isReady, machine.read32(BYPASS)]).toEqual([true, 0x230]);
});

test('a step left out, or a stopped clock, is noticed', () => {
  expect(startSdram(SEQUENCE.filter((command) => command !== 0xd)).hpdmc.missingStep).toBe(
    'refresh',
  );
  expect(startSdram(SEQUENCE, 3).hpdmc.isReady).toBe(false);
});
