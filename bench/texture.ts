// The texture core's fill rate on a 512x512 slice, beside its plain model and the thesis's FPGA.
import { Machine } from '../src/emulator/machine';
import { TEXTURES } from '../src/emulator/texture-core/registers';
import { prepareSlice } from '../src/station/solid/slice';
import { bestTimes } from './accelerators/best-time';

const SIDE = 512;
/** The plain model gets a smaller slice, since it is slow. */
const PLAIN_SIDE = 128;
/** The thesis's generator on its own: 28 MHz, at four clocks a pixel. */
const FPGA_RATE = 7e6;

export async function benchTexture(): Promise<void> {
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
