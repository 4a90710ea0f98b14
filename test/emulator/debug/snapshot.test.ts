import fc from 'fast-check';
import { builtLibrary } from '../../support/built-library';
import { print, RAM, startProgram } from '../../support/lm32';
import { randomProgram } from '../cpu/random-programs';
import { busyBoard, newBoard, observe } from './busy-board';

const { Machine, takeSnapshot, restoreSnapshot, encodeSnapshot, decodeSnapshot } = builtLibrary;
const engine = fc.constantFrom('jit' as const, 'interpreter' as const);
const cycles = fc.integer({ min: 0, max: 150_000 });
const BOARDS = [{ clock: 'stock' }, { clock: 'turbo' }, { model: 'detailed' }] as const;
const sameBytes = (a, b) => Buffer.compare(encodeSnapshot(a), encodeSnapshot(b)) === 0;

test('a run resumed at any cycle, by either engine, ends as the unbroken one does', () => {
  const alarmsSeen = new Set<string>();
  fc.assert(
    fc.property(
      randomProgram,
      fc.integer({ min: 900, max: 9000 }),
      fc.tuple(engine, engine, engine),
      fc.constantFrom(...BOARDS),
      fc.tuple(cycles, cycles),
      (program, period, engines, board, [before, after]) => {
        const unbroken = busyBoard({ engine: engines[0], ...board }, program, period);
        unbroken.run(before + after);
        const [expected, end] = [takeSnapshot(unbroken), observe(unbroken)];

        const broken = busyBoard({ engine: engines[1], ...board }, program, period);
        broken.run(before);
        const snapshot = takeSnapshot(broken);
        Object.keys(snapshot.alarms).forEach((name) => alarmsSeen.add(name));
        const fresh = newBoard({ engine: engines[2], ...board });
        restoreSnapshot(fresh, decodeSnapshot(encodeSnapshot(snapshot)));
        broken.run(after + 30_000);
        restoreSnapshot(broken, snapshot);

        for (const machine of [fresh, broken]) {
          machine.run(after);
          expect(sameBytes(takeSnapshot(machine), expected)).toBe(true);
          expect(observe(machine)).toEqual(end);
        }
      },
    ),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 12) },
  );
  const busy = ['pfpu', 'tmu', 'ac97.burst', 'midi.sent', 'timer0', 'vga.blank', 'dmxIn.arrived'];
  expect([...alarmsSeen]).toEqual(expect.arrayContaining(busy));
});

test('every alarm has a name of its own', () => {
  const names = new Machine().clock.alarms.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
});

test('a snapshot shares with an earlier one what has not changed', () => {
  const machine = new Machine();
  machine.write32(RAM, 1);
  machine.write32(RAM + 0x7ff_fffc, 2);
  const first = takeSnapshot(machine);
  machine.write32(RAM, 3);
  const second = takeSnapshot(machine, first);
  const shared = [...second.memory].map(([offset, page]) => page === first.memory.get(offset));
  expect(shared).toEqual([true, false]);
  machine.write32(RAM + 0x100_0000, 4);
  restoreSnapshot(machine, first);
  expect([0, 0x100_0000, 0x7ff_fffc].map((at) => machine.read32(RAM + at))).toEqual([1, 0, 2]);
});

test("a restore leaves the host's own data alone", () => {
  const machine = new Machine();
  const [red, blue] = [255, 9].map((level) => ({
    width: 1,
    height: 1,
    data: Uint8Array.of(level, 0, 0, 0),
  }));
  machine.videoIn.show(red);
  const snapshot = takeSnapshot(machine);
  machine.videoIn.show(blue);
  restoreSnapshot(machine, snapshot);
  expect(blue.data[0]).toBe(9);
  expect(sameBytes(takeSnapshot(machine), snapshot)).toBe(true);
});

test('a snapshot is refused by a machine with another clock, and in the middle of a run', () => {
  const machine = startProgram(new Machine(), print('!'));
  expect(() => restoreSnapshot(new Machine({ clock: 'turbo' }), takeSnapshot(machine))).toThrow(
    'taken with the stock clock',
  );
  machine.uart.onTransmit = () => takeSnapshot(machine);
  expect(() => machine.run(100)).toThrow('in the middle of a run');
});
