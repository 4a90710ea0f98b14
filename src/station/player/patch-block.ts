// Lays a patch out in the board's memory: header, tables, code and pixels, then its variables.
import { MIDI_ACTIONS } from '../../patch/abi';
import type { CompiledPatch } from '../../patch/compiled-patch';
import { meshBytes, modelsAt } from '../solid/stored-models';
import { BINDING, IMAGE, PATCH } from './layout';
import type { PatchImage, Picture } from './picture';
import { aligned, allocate, type Block } from './store';
import { encode, encodeWords, sizeOf, type Values, viewOf } from './struct';

export function pixelBytes({ pixels }: Picture): Uint8Array {
  const bytes = new Uint8Array(2 * pixels.length);
  const view = viewOf(bytes);
  for (let index = 0; index < pixels.length; index++) view.setUint16(2 * index, pixels[index]);
  return bytes;
}

export function describeImage(image: PatchImage | null, address: number): Values<typeof IMAGE> {
  const { width = 0, height = 0, naturalWidth = width, naturalHeight = height } = image ?? {};
  return { pixels: image ? address : 0, width, height, naturalWidth, naturalHeight };
}

/** Returns the address of its `struct patch`. */
export function storePatch(
  blocks: Block[],
  patch: CompiledPatch,
  images: readonly (PatchImage | null)[],
): number {
  let size = 0;
  const reserve = (bytes: number): number => (size += aligned(bytes)) - aligned(bytes);
  reserve(sizeOf(PATCH));
  const imageTable = reserve(images.length * sizeOf(IMAGE));
  const bindingTable = reserve(patch.midi.length * sizeOf(BINDING));
  const code = reserve(patch.code.byteLength);
  const pixels = images.map((image) => reserve(image?.pixels.byteLength ?? 0));
  const meshes = meshBytes(patch.models);
  const models = reserve(meshes.length);
  const slots = reserve(patch.memoryBytes);

  return allocate(blocks, size, (address) => {
    const bytes = new Uint8Array(slots);
    const header = encode(PATCH, {
      isMilk: Number(patch.dialect === 'milk'),
      code: address + code,
      slots: address + slots,
      variableSlots: patch.variableSlots,
      images: address + imageTable,
      imageCount: images.length,
      models: modelsAt(patch.models, address + models),
      bindings: address + bindingTable,
      bindingCount: patch.midi.length,
      startedAt: 0,
    });
    bytes.set(header);
    bytes.set(encodeWords(patch.code), code);
    bytes.set(meshes, models);
    patch.midi.forEach((binding, index) => {
      const action = MIDI_ACTIONS.indexOf(binding.action);
      const row = encode(BINDING, { ...binding, action, position: 0, hasMoved: 0 });
      bytes.set(row, bindingTable + index * row.length);
    });
    images.forEach((image, index) => {
      const row = encode(IMAGE, describeImage(image, address + pixels[index]));
      bytes.set(row, imageTable + index * row.length);
      if (image) bytes.set(pixelBytes(image), pixels[index]);
    });
    return bytes;
  });
}
