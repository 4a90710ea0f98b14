import { readFile } from 'node:fs/promises';
import type { CompiledPatch, Diagnostic } from '../../patch/compiled-patch';
import { errorMessage } from '../error-message';
import { formatDiagnostic, type LoadedPatch, loadPatchFile, type PatchText } from '../patch-file';
import { decodeImage } from './decode-image';
import { fromRgba, type PatchImage, type RgbaPicture } from './picture';

/** Larger images are scaled down: the feedback texture is no larger than this. */
const LONGEST_SIDE = 1024;
/** The decoder's own limit would refuse the largest photographs that a patch may have. */
const JPEG_MEGABYTES = 1024;

/** What a `load` event needs. */
export interface PlayablePatch {
  readonly patch: CompiledPatch;
  readonly images: (PatchImage | null)[];
  /** What a recording keeps of the patch. */
  readonly source?: PatchText;
}

/** Averages squares of `factor` pixels a side. */
export function shrink(source: RgbaPicture, factor: number): RgbaPicture {
  const [width, height] = [source.width, source.height].map((side) => Math.ceil(side / factor));
  const sums = new Uint32Array(4 * width * height);
  const counts = new Uint32Array(width * height);
  for (let y = 0, from = 0; y < source.height; y++) {
    for (let x = 0; x < source.width; x++) {
      const to = Math.floor(y / factor) * width + Math.floor(x / factor);
      counts[to]++;
      for (let channel = 0; channel < 4; channel++) sums[4 * to + channel] += source.rgba[from++];
    }
  }
  return { width, height, rgba: Uint8Array.from(sums, (sum, at) => sum / counts[at >> 2]) };
}

async function readImage(path: string): Promise<PatchImage> {
  try {
    const image = decodeImage(await readFile(path), JPEG_MEGABYTES);
    const factor = Math.ceil(Math.max(image.width, image.height) / LONGEST_SIDE);
    const picture = fromRgba(factor > 1 ? shrink(image, factor) : image);
    return { ...picture, naturalWidth: image.width, naturalHeight: image.height };
  } catch (error) {
    throw new Error(`${path}: cannot read this image: ${errorMessage(error)}`, {
      cause: error,
    });
  }
}

/** Decodes a loaded patch's images. Throws its errors, if it has any, with their places. */
export async function toPlayable(loaded: LoadedPatch): Promise<PlayablePatch> {
  if (!loaded.patch) {
    const errors = loaded.diagnostics.filter(({ severity }) => severity === 'error');
    throw new Error(errors.map((error) => formatDiagnostic(loaded.file, error)).join('\n'));
  }
  const images: (PatchImage | null)[] = [];
  for (const { index, path } of loaded.images) images[index] = await readImage(path);
  return {
    patch: loaded.patch,
    source: loaded.source,
    images: Array.from(images, (image) => image ?? null),
  };
}

export async function readPatch(
  path: string,
  onWarning: (warning: Diagnostic) => void = () => {},
): Promise<PlayablePatch> {
  const loaded = await loadPatchFile(path);
  const playable = await toPlayable(loaded);
  loaded.diagnostics.forEach((warning) => onWarning(warning));
  return playable;
}
