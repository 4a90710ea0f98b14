import { loadTmuJob, runTmuJob } from '../../../bench/accelerators/tmu-job';
import { OPTIONS_2010, setUpAs2010 } from '../../../bench/thesis/board-2010';
import { measureZoom } from '../../../bench/thesis/fill-rate';
import {
  COORDINATE_SETS,
  hitRatesWith,
  PUBLISHED_HIT_RATES,
} from '../../../bench/thesis/hit-rates';
import { idleLoad } from '../../../bench/thesis/memory-load';
import { DESIGNS } from '../../../src/emulator/detailed/design';
import { SdramBanks } from '../../../src/emulator/detailed/sdram-banks';
import { Machine } from '../../../src/emulator/machine';

const METER = 0xe000_9000;
const VGA = 0xe000_3000;

describe('the SDRAM controller', () => {
  const { timing } = new Machine().hpdmc;
  const delayOf = (first: [number, boolean], second: [number, boolean], gap: number) => {
    const banks = new SdramBanks(DESIGNS.shipped, timing);
    const asked = banks.schedule(100, ...first) + gap;
    return banks.schedule(asked, ...second) - asked;
  };

  test('serves an open row at once, and pays to open or change one', () => {
    const delays = [32, 4096, 16384].map((offset) => delayOf([0, false], [offset, false], 20));
    expect(delays).toEqual([0, 3, 6]);
  });

  test('keeps bursts from overlapping, and turns the bus round', () => {
    const kinds = [
      [false, false],
      [false, true],
      [true, false],
      [true, true],
    ];
    expect(kinds.map(([a, b]) => delayOf([0, a], [32, b], 0))).toEqual([4, 6, 6, 5]);
  });

  test('closes its rows at each refresh', () => {
    expect(delayOf([0, false], [32, false], timing.refreshInterval)).toBe(3);
  });
});

test("an idle 2010 board loads its bus as the thesis's table 3.2 says", () => {
  const [bandwidth, , accessCycles] = idleLoad();
  expect(bandwidth).toBeCloseTo(292.5, 0);
  expect(accessCycles).toBeCloseTo(5.51, 1);
});

test.each([2, 16])('a texel cache of %i kB hits as table 5.5 says', (kilobytes) => {
  const rates = hitRatesWith(kilobytes).map((rate) => Number(rate.toFixed(2)));
  expect(rates).toEqual(PUBLISHED_HIT_RATES[kilobytes]);
});

test('misses slow the 2010 TMU, and prefetching hides most of them from the shipped one', () => {
  const [old, shipped] = [
    setUpAs2010(new Machine(OPTIONS_2010)),
    new Machine({ model: 'detailed' }),
  ];
  const slowing = (machine: Machine) =>
    measureZoom(machine, 101).megapixels / measureZoom(machine, 1901).megapixels;
  const [oldLoss, shippedLoss] = [slowing(old) - 1, slowing(shipped) - 1];
  expect(oldLoss).toBeGreaterThan(1);
  expect(shippedLoss).toBeLessThan(oldLoss / 2);
});

test('a job draws what the fast model draws, and takes longer beside VGA scan-out', () => {
  const draw = (machine: Machine) => {
    const texels = Uint8Array.from({ length: 1 << 19 }, (_, at) => (at * at) >> 7);
    machine.writeBytes(0x4010_0000, texels);
    loadTmuJob(machine, { meshRows: 8, alpha: 40, vertex: COORDINATE_SETS.rotozoom });
    return {
      cycles: runTmuJob(machine),
      pixels: Buffer.from(machine.readBytes(0x4100_0000, 163840)),
    };
  };
  const watched = new Machine({ model: 'detailed' });
  watched.write32(VGA, 0);
  watched.run(200_000);
  const [fast, alone, beside] = [new Machine(), new Machine({ model: 'detailed' }), watched].map(
    draw,
  );
  expect(alone.pixels.equals(fast.pixels)).toBe(true);
  expect(beside.cycles).toBeGreaterThan(1.02 * alone.cycles);
});

test('looking at the meter changes nothing', () => {
  const measure = (slice: number) => {
    const machine = new Machine({ model: 'detailed' });
    machine.write32(VGA, 0);
    machine.write32(METER, 1);
    loadTmuJob(machine, { vertex: COORDINATE_SETS.rotozoom });
    machine.write32(0xe000_7000, 1);
    for (let done = 0; done < 400_000; done += slice) {
      machine.run(slice);
      machine.read32(METER + 4);
    }
    return [machine.tmu.busyCycles, machine.read32(METER + 4), machine.read32(METER + 8)];
  };
  expect(measure(125)).toEqual(measure(400_000));
});

test('an unknown model or design is refused', () => {
  expect(() => new Machine({ model: 'exact' as never })).toThrow('expected fast or detailed');
  expect(() => new Machine({ design: '2009' as never })).toThrow('expected shipped or 2010');
});
