// The texture core's fill rate on a 512x512 slice, beside its plain model and the thesis's FPGA,
// and the speed of the built-in patches that use it.
import { basename } from 'node:path';
import { Machine } from '../src/emulator/machine';
import { TEXTURES } from '../src/emulator/texture-core/registers';
import { readPatch } from '../src/station/player';
import { prepareSlice } from '../src/station/solid/slice';
import { bestTimes } from './accelerators/best-time';
import { builtInPatches, runTrial, warmPlayer } from './patches/trial';

const SIDE = 512;
/** The plain model gets a smaller slice, since it is slow. */
const PLAIN_SIDE = 128;
/** The thesis's generator on its own: 28 MHz, at four clocks a pixel. */
const FPGA_RATE = 7e6;
const PATCH_SECONDS = 4;

async function measureFillRates(): Promise<void> {
  const fast = new Machine({ engine: 'jit', textureCore: true });
  const plain = new Machine({ engine: 'interpreter', textureCore: true });
  const table: Record<string, object> = {};
  for (const texture of TEXTURES) {
    const [simd, scalar] = await bestTimes(
      prepareSlice(fast, { texture, width: SIDE, height: SIDE }),
      prepareSlice(plain, { texture, width: PLAIN_SIDE, height: PLAIN_SIDE }),
    );
    const rate = SIDE ** 2 / simd;
    table[texture] = {
      'ms a slice': Number((1000 * simd).toFixed(2)),
      'Mpixel/s': Math.round(rate / 1e6),
      'x plain model': Number((rate / (PLAIN_SIDE ** 2 / scalar)).toFixed(1)),
      "x the thesis's FPGA": Number((rate / FPGA_RATE).toFixed(1)),
    };
  }
  console.log('Texture core, in CPU time.');
  console.table(table);
}

async function measurePatches(): Promise<void> {
  const player = await warmPlayer();
  const table: Record<string, object> = {};
  for (const file of await builtInPatches()) {
    const patch = await readPatch(file);
    if (!/solid\d_a/.test(patch.source?.text ?? '')) continue;
    const { speed, dropped } = runTrial(player, patch, PATCH_SECONDS);
    if (player.fault) throw new Error(`${file}: ${player.fault.message}`);
    table[basename(file)] = { 'x real time': Number(speed.toFixed(1)), dropped };
  }
  console.log(`Patches with solid layers, ${PATCH_SECONDS} s each at 640x480, in CPU time.`);
  console.table(table);
}

export async function benchTexture(): Promise<void> {
  await measureFillRates();
  await measurePatches();
}
