import { Machine } from '../../../src/emulator/machine';
import { collectWarnings, runSeconds } from '../../support/board';

const BLOCK = 0x80d2_0000;
const [READ_ARRAY, READY] = [0xff, 0x80];

function chip() {
  const machine = new Machine();
  const { bus } = machine.system;
  const send = (address: number, ...words: number[]) =>
    words.forEach((word) => bus.write(address, word, 2));
  const read = (address = BLOCK) => bus.read(address, 2);
  /** Returns the status that the operation ends with. */
  const operate = (address: number, ...words: number[]) => {
    send(address, 0x50, ...words);
    runSeconds(machine, 1);
    const status = read(address);
    send(address, READ_ARRAY);
    return status;
  };
  return { machine, send, read, operate };
}

test('it identifies itself, and answers the CFI query', () => {
  const { send, read } = chip();
  send(0, 0x90);
  expect([read(0), read(2)]).toEqual([0x89, 0x1d]);
  send(0, 0x98);
  const table = (...indexes: number[]) => indexes.map((index) => read(2 * index));
  expect(String.fromCharCode(...table(0x10, 0x11, 0x12, 0x31, 0x32, 0x33))).toBe('QRYPRI');
  expect(table(0x27, 0x2d, 0x30)).toEqual([25, 255, 2]);
  send(0, READ_ARRAY);
  expect(read(0)).toBe(0xffff);
});

test('programming only clears bits; erasing sets a whole block, and no more', () => {
  const { machine, read, operate } = chip();
  machine.flash.onChange = jest.fn();
  for (const address of [BLOCK - 2, BLOCK, BLOCK + 0x1_fffe]) operate(address, 0x40, 0x12f4);
  expect([operate(BLOCK, 0x10, 0xff3f), read()]).toEqual([READY, 0x1234]);
  expect(operate(BLOCK + 64, 0x20, 0xd0)).toBe(READY);
  expect([BLOCK - 2, BLOCK, BLOCK + 0x1_fffe].map(read)).toEqual([0x12f4, 0xffff, 0xffff]);
  expect(machine.flash.onChange).toHaveBeenLastCalledWith(0xd2_0000, 0x2_0000);
});

test('a buffer is programmed on its confirmation, if it stays in its block', () => {
  const { machine, send, operate } = chip();
  const fill = (first: number) => {
    send(BLOCK, 0xe8, 1);
    send(first, 0x1122);
    send(first + 2, 0x3344);
    send(BLOCK, 0xd0);
    runSeconds(machine, 0.001);
    const status = machine.system.bus.read(BLOCK, 2);
    operate(BLOCK);
    return [status, machine.read32(first)];
  };
  expect(fill(BLOCK + 8)).toEqual([READY, 0x1122_3344]);
  expect(fill(BLOCK + 0x2_0000)).toEqual([0xb0, 0xffff_ffff]);
});

test('a locked block refuses both, across a reset, until the locks are cleared', () => {
  const { machine, send, read, operate } = chip();
  operate(BLOCK, 0x60, 0x01);
  machine.flash.reset();
  expect([operate(BLOCK, 0x40, 0), operate(BLOCK, 0x20, 0xd0), read()]).toEqual([
    0x92, 0xa2, 0xffff,
  ]);
  send(BLOCK, 0x90);
  expect([read(BLOCK + 4), read(BLOCK + 0x2_0004)]).toEqual([1, 0]);
  operate(0, 0x60, 0xd0);
  expect([operate(BLOCK, 0x40, 0), read()]).toEqual([READY, 0]);
});

test('an erase keeps the chip busy, and can be suspended for a read', () => {
  const { machine, send, read } = chip();
  send(BLOCK, 0x20, 0xd0);
  runSeconds(machine, 0.5);
  send(BLOCK, READ_ARRAY);
  expect(read()).toBe(0);
  send(BLOCK, 0xb0);
  expect(read()).toBe(0xc0);
  send(BLOCK, READ_ARRAY);
  expect(read(0)).toBe(0xffff);
  send(BLOCK, 0xd0);
  runSeconds(machine, 0.29);
  expect(read()).toBe(0);
  runSeconds(machine, 0.02);
  expect(read()).toBe(READY);
});

test('a stray store changes nothing, and gets a warning', () => {
  const { machine } = chip();
  const warnings = collectWarnings(machine);
  machine.write32(0, 0x40);
  expect([machine.read32(0), warnings]).toEqual([
    0xffff_ffff,
    ['flash write that is not 16 bits wide'],
  ]);
});
