import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PNG } from 'pngjs';
import { assetPath } from '../../src/station/package-info';
import { builtLibrary } from '../support/built-library';
import { Bench } from '../support/firmware';
import { mistdeck } from '../support/mistdeck';
import { scratchFolder } from '../support/scratch-folder';

const DETAILED = { model: 'detailed' } as const;
const BUGGY = ['planted_bugs', 'hasty_bios'];

test('each planted bug trips its own diagnostic, and no other', () => {
  const bench = new Bench(DETAILED).startExample('planted_bugs');
  const tripped: Record<string, string[]> = {};
  let printed = '';
  bench.machine.uart.onTransmit = (byte) => (printed += String.fromCharCode(byte));
  bench.machine.onWarning = ({ cause }) =>
    (tripped[printed.trim().split(/\s+/).at(-1)!] ??= []).push(cause);
  bench.run(0.1);
  const only = (pattern: RegExp) => [expect.stringMatching(pattern)];
  expect(tripped).toEqual({
    stale_data_cache: only(/^stale read: the data cache/),
    stale_l2_cache: only(/^stale read: the L2 cache/),
    stale_texture: only(/^stale read by the TMU/),
    lost_write: only(/^lost write/),
    stale_instruction: only(/^stale instruction/),
    misaligned_load: only(/^misaligned load/),
    misaligned_buffer: only(/^misaligned buffer/),
    tmu_busy: only(/TMU.*busy/),
    pfpu_busy: only(/PFPU.*busy/),
    pfpu_collision: only(/^PFPU collision/),
    pfpu_stray_write: only(/^PFPU stray write/),
    channel_conflict: only(/^inter-channel cache conflict/),
    rare_refresh: only(/wrong start-up sequence: refreshes/),
  });
});

test('a BIOS that uses the SDRAM before starting it is caught, and ours is not', () => {
  const warningsOf = (name: string) => {
    const bench = new Bench(DETAILED);
    const bios = builtLibrary.readFirmware(name);
    builtLibrary.loadStockFlash(bench.machine, { bios, application: null });
    bench.machine.powerOn();
    bench.run(0.3);
    return bench.warnings;
  };
  expect(warningsOf('examples/hasty_bios')).toEqual(['SDRAM used before its start-up sequence']);
  expect(warningsOf('bios')).toEqual([]);
});

const examples = readdirSync(assetPath('firmware', 'examples'))
  .filter((file) => file.endsWith('.bin'))
  .map((file) => basename(file, '.bin'))
  .filter((name) => !BUGGY.includes(name));

test.each(examples)('the example %s trips nothing', (name) => {
  const bench = new Bench({ ...DETAILED, textureCore: true }).startExample(name);
  bench.run(0.15);
  expect(bench.warnings).toEqual([]);
});

const patches = readdirSync(assetPath('patches')).filter((file) => /\.(fnp|milk)$/.test(file));

test.each(patches.filter((_, at) => at % 5 === 0))(
  'the renderer trips nothing, and draws the same pictures of %s',
  (file) => {
    const [fast, detailed] = ['fast', 'detailed'].map((model) => {
      const out = join(scratchFolder(), 'frame.png');
      const options = ['--model', model, '--clock', 'stock', '--frames', '5', '--size', '320x240'];
      const result = mistdeck(['render', assetPath('patches', file), '--out', out, ...options]);
      expect(result).toMatchObject({ status: 0, stderr: expect.not.stringContaining(', at 0x') });
      return PNG.sync.read(readFileSync(out)).data;
    });
    expect(new Set(fast).size).toBeGreaterThan(2);
    expect(detailed.equals(fast)).toBe(true);
  },
);
