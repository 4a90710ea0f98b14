import { restoreSnapshot, takeSnapshot } from '../../../src/emulator/debug/snapshot';
import { Machine } from '../../../src/emulator/machine';
import { decodeSnapshot, encodeSnapshot } from '../../../src/station/debug/snapshot-file';
import { takeInterrupt } from '../../support/board';
import { BUFFER_A, BUFFER_B, CLEAR, quad, Rig, SWITCH } from './rig';

const PIXEL = 1 << 13;
const WHITE = 0xffff;

function drawing(rig: Rig, buffer = BUFFER_A) {
  const text = [...rig.pixels(buffer, 32)].map((pixel) => (pixel === WHITE ? '#' : '.')).join('');
  return text.match(/.{8}/g);
}

test('without the core, its address repeats the UART as on the stock board', () => {
  const machine = new Machine();
  machine.write32(0xe000_0004, 123);
  expect(machine.read32(0xe001_0004)).toBe(123);
  expect(new Rig().read(4)).toBe(0x5445_5831);
});

describe.each(['interpreter', 'jit'] as const)('%s', (engine) => {
  function whiteRig() {
    const rig = new Rig({ engine });
    rig.setColours(() => 0xff_ffff);
    return rig;
  }

  test('a quad has its last line and its left edge, but not its right edge', () => {
    const rig = whiteRig();
    rig.run(quad({ 0: 0, 1: 2, 2: 3 * PIXEL, 3: -PIXEL, 4: 4 * PIXEL, 5: 1.5 * PIXEL }));
    expect(drawing(rig)).toEqual(['...#....', '..###...', '.######.', '........']);
  });

  test('a quad is cut to the buffer', () => {
    const rig = whiteRig();
    rig.run(quad({ 0: -5, 1: 900, 2: -90 * PIXEL, 4: 900 * PIXEL }));
    expect([...rig.pixels(BUFFER_A - 2, 34)]).toEqual([0, ...Array<number>(32).fill(WHITE), 0]);
  });

  test('clear and switch work on the buffer that is being drawn', () => {
    const rig = whiteRig();
    rig.set({ background: WHITE });
    expect(rig.read(8)).toBe(BUFFER_B & 0x7ff_ffff);
    rig.run([CLEAR, SWITCH, ...quad({ 0: 1, 1: 1, 4: 2 * PIXEL })]);
    expect(rig.read(8)).toBe(BUFFER_A & 0x7ff_ffff);
    expect(drawing(rig)).toEqual(Array(4).fill('########'));
    expect(drawing(rig, BUFFER_B)).toEqual(['........', '##......', '........', '........']);
  });

  test('light scales the colour, holes get the background, and keyed pixels avoid it', () => {
    const rig = new Rig({ engine });
    const draw = (colour: number, light: number) => {
      rig.setColours(() => colour);
      rig.run(quad({ 4: PIXEL, 21: light }));
      return rig.pixels(BUFFER_A, 1)[0];
    };
    rig.set({ background: 0x001f });
    expect(draw(0xff_0000, 0x8000)).toBe(16 << 11);
    expect(draw(0xc0_0000, 0x1_ffff)).toBe(31 << 11);
    expect(draw(0x1ff_ffff, 0x1_0000)).toBe(0x001f);
    expect(draw(0x00_00ff, 0x1_0000)).toBe(0x001f);
    rig.set({ options: 2 });
    expect(draw(0x00_00ff, 0x1_0000)).toBe(0x003f);
  });

  test('a pixel takes four clocks, and the interrupt comes at the end', () => {
    const rig = whiteRig();
    rig.set({ width: 300, height: 100 });
    const list = quad({ 1: 99, 4: 300 * PIXEL });
    rig.start(list);
    rig.machine.run(4 * 300 * 100 + 23 + 2 * list.length - 1);
    expect([rig.read(0), takeInterrupt(rig.machine, 16)]).toEqual([1, false]);
    rig.machine.run(1);
    expect([rig.read(0), takeInterrupt(rig.machine, 16)]).toEqual([0, true]);
  });
});

test('a write while the core is busy is dropped, with a warning', () => {
  const rig = new Rig();
  const causes: string[] = [];
  rig.machine.onWarning = ({ cause }) => causes.push(cause);
  rig.start([CLEAR]);
  rig.set({ width: 99 });
  expect(rig.machine.textureCore?.state.settings.width).toBe(8);
  expect(causes).toEqual(['texture core register written while busy']);
});

test('a list that takes minutes does not hold up the host', () => {
  const rig = new Rig();
  rig.set({ width: 2047, height: 2047 });
  rig.start(Array<number>(20_000).fill(CLEAR));
  rig.machine.run(1000);
  expect(rig.machine.textureCore?.state.executed).toBe(1);
});

test('a stored snapshot carries on in the middle of a list, with the other engine', () => {
  const rig = new Rig();
  rig.setColours((entry) => entry * 0x01_0203);
  rig.set({ width: 200, height: 100, gain: 200, bias: -40 });
  rig.start(
    [0, 50].flatMap((top) => quad({ 0: top, 1: 99, 4: 200 * PIXEL, 9: 999, 10: 3, 13: 2 })),
  );
  rig.machine.run(100);
  const snapshot = decodeSnapshot(encodeSnapshot(takeSnapshot(rig.machine)));
  const twin = new Rig({ engine: 'interpreter' });
  restoreSnapshot(twin.machine, snapshot);
  expect(twin.finish()).toBe(rig.finish());
  expect(twin.pixels(BUFFER_A, 20_000)).toEqual(rig.pixels(BUFFER_A, 20_000));
  expect(new Set(rig.pixels(BUFFER_A + 20_000, 10_000)).size).toBeGreaterThan(20);
});
