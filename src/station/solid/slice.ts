// Has the emulated core draw a flat cut through a texture, as one quad.
import type { Engine } from '../../emulator/device';
import { Machine } from '../../emulator/machine';
import {
  instruction,
  Opcode,
  Parameter,
  X_FRACTION_BITS,
} from '../../emulator/texture-core/instructions';
import {
  initialSettings,
  OPTION_DITHER,
  SETTINGS,
  type Settings,
  TEX_COLOURS,
  TEX_CTL,
  TEX_CTL_BUSY,
  TEX_CTL_START,
  TEX_SETTINGS,
  type TextureName,
  TEXTURES,
} from '../../emulator/texture-core/registers';
import { TEXTURE_CORE_BASE } from '../../emulator/texture-core/texture-core';
import type { Picture } from '../player/picture';
import { MATERIALS, type Vector } from './materials';
import { coloursOf, type PaletteName } from './palettes';

/** What a patch's flat layer shows with the same scale, drift and palette. */
export interface Slice {
  readonly texture: TextureName;
  readonly width: number;
  readonly height: number;
  readonly palette?: PaletteName;
  readonly scale?: number;
  /** Along u, v and w; 1 is the whole texture space. */
  readonly drift?: Vector;
}

const LIST = 0x4000_0000;
const BUFFER = 0x4001_0000;
const SPACE_TEXELS = 512;
const SPACE_STEPS = 0x10000;
const LARGEST_VALUE = 2 ** 24 - 1;

function listOf({ texture, width, height, scale = 1, drift = [0, 0, 0] }: Slice): number[] {
  const { origin, axes } = MATERIALS[texture];
  const values: number[] = new Array<number>(Parameter.light).fill(0);
  values[Parameter.yFinal] = height - 1;
  values[Parameter.xRightInit] = width << X_FRACTION_BITS;
  // The picture is two units high. Flames keep their height, and rise instead of drifting.
  const isFlameHeight = (axis: number): boolean => texture === 'fire' && axis === 1;
  const steps = axes.map(([x, y], axis) =>
    [x, -y].map(
      (texels) => (2 * texels) / height / SPACE_TEXELS / (isFlameHeight(axis) ? 1 : scale),
    ),
  );
  const spans = steps.map(([across, down]) => Math.abs(across) * width + Math.abs(down) * height);
  const divisor = Math.floor(LARGEST_VALUE / Math.max(1, ...spans));
  values[Parameter.firstY + 3] = divisor;
  steps.forEach(([across, down], axis) => {
    const middle = origin[axis] / SPACE_TEXELS + (isFlameHeight(axis) ? 0 : drift[axis] % 1);
    const corner = middle - (across * (width - 1) + down * (height - 1)) / 2;
    values[Parameter.origin + axis] = Math.round(corner * SPACE_STEPS);
    values[Parameter.steps + 2 * axis] = Math.round(across * divisor);
    values[Parameter.steps + 2 * axis + 1] = Math.round(down * divisor);
  });
  const parameters = values.map((value, code) => instruction(Opcode.parameter, code, value));
  return [...parameters, instruction(Opcode.start)];
}

/** Sets a machine's core up for the slice. Each call of the result draws it. */
export function prepareSlice(machine: Machine, slice: Slice): () => void {
  const { texture, width, height, palette = texture, drift } = slice;
  const list = listOf(slice);
  const settings: Settings = {
    ...initialSettings(),
    ...MATERIALS[texture].settings,
    ...{ listAddress: LIST, listLength: list.length, bufferA: BUFFER, bufferB: BUFFER },
    ...{ width, height, options: OPTION_DITHER, texture: TEXTURES.indexOf(texture) },
    rise: Math.round(((drift?.[1] ?? 0) % 1) * SPACE_STEPS),
  };
  const writeWords = (address: number, words: number[]): void =>
    words.forEach((word, index) => machine.write32(address + 4 * index, word));
  writeWords(LIST, list);
  writeWords(TEXTURE_CORE_BASE + TEX_COLOURS, coloursOf(palette));
  writeWords(
    TEXTURE_CORE_BASE + TEX_SETTINGS,
    SETTINGS.map(({ name }) => settings[name]),
  );
  return () => {
    machine.write32(TEXTURE_CORE_BASE + TEX_CTL, TEX_CTL_START);
    while (machine.read32(TEXTURE_CORE_BASE + TEX_CTL) & TEX_CTL_BUSY) machine.run(width * height);
  };
}

export function drawSlice(slice: Slice, engine?: Engine): Picture {
  const { width, height } = slice;
  const machine = new Machine({ engine, textureCore: true });
  prepareSlice(machine, slice)();
  const pixels = new Uint16Array(width * height);
  machine.system.sdram.readHalves(BUFFER, pixels);
  return { width, height, pixels };
}
