import type { CsrDevice } from '../device';
import { CSR_BASE, CsrBlock } from '../memory/bus';
import type { Peripherals } from '../peripherals';
import * as Pfpu from '../pfpu/registers';
import type { Diagnostics } from './diagnostics';

type BlockName = keyof typeof CsrBlock;

/** Registers that hold a buffer's address, and drop its low bits. */
const BUFFERS: readonly (readonly [BlockName, offset: number, bytes: number, name: string])[] = [
  ['tmu', 0x14, 8, "the TMU's mesh"],
  ['tmu', 0x18, 2, "the TMU's texture"],
  ['tmu', 0x2c, 2, "the TMU's destination"],
  ['pfpu', Pfpu.PFPU_MESHBASE, 8, "the PFPU's mesh"],
  ['vga', 0x24, 32, 'a frame buffer'],
  ['videoIn', 0x08, 32, "the video input's buffer"],
  ['ac97', 0x14, 4, 'the playback buffer'],
  ['ac97', 0x24, 4, 'the record buffer'],
];

/** The same device, with some of its methods replaced. */
export function intercept(device: CsrDevice, overrides: Partial<CsrDevice>): CsrDevice {
  return {
    state: device.state,
    reset: () => device.reset(),
    read: (offset) => device.read(offset),
    write: (offset, value) => device.write(offset, value),
    isVolatile: (offset) => device.isVolatile?.(offset) ?? false,
    ...overrides,
  };
}

/** Watches the registers for writes that the hardware takes in silence and gets wrong. */
export function checkRegisters(
  blocks: (CsrDevice | undefined)[],
  { pfpu }: Peripherals,
  diagnostics: Diagnostics,
): void {
  for (const [block, register, bytes, name] of BUFFERS) {
    const device = blocks[CsrBlock[block]];
    if (!device) continue;
    const write = (offset: number, value: number): void => {
      if (offset === register && value % bytes !== 0)
        diagnostics.report(`misaligned buffer: ${name} must start on ${bytes} bytes`, value);
      device.write(offset, value);
    };
    blocks[CsrBlock[block]] = intercept(device, { write });
  }

  const device = blocks[CsrBlock.pfpu] ?? pfpu;
  const write = (offset: number, value: number): void => {
    const { state } = pfpu;
    const { busy, strayBusWrites } = state;
    const address = CSR_BASE + (CsrBlock.pfpu << 12) + offset;
    if (busy && offset < Pfpu.PFPU_DREGBASE)
      diagnostics.report('PFPU register written while busy', address);
    device.write(offset, value);
    if (state.strayBusWrites > strayBusWrites)
      diagnostics.report('PFPU stray write: register 0 cannot be loaded', address);
    if (busy || !state.busy) return;
    if (state.run.collisionsPerVertex > 0)
      diagnostics.report('PFPU collision: two results are due in one word', address);
    if (state.run.strayWritesPerVertex > 0)
      diagnostics.report(
        'PFPU stray write: a result is due in a word with no destination',
        address,
      );
  };
  blocks[CsrBlock.pfpu] = intercept(device, { write });
}
