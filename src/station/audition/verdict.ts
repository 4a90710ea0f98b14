// Tells a living picture from a black, white or frozen one.
import type { Picture } from '../player';

export type Verdict = 'alive' | 'black' | 'white' | 'frozen';

/** A channel counts as lit above an eighth of its range, and as dimmed below seven eighths. */
const HIGH_BITS = 0xe71c;
/** How much of the picture must differ to count; a thin circle covers about 0.5%. */
const NOTICEABLE = 0.001;

function share(picture: Picture, counts: (pixel: number, index: number) => boolean): number {
  let count = 0;
  for (let index = 0; index < picture.pixels.length; index++)
    if (counts(picture.pixels[index], index)) count++;
  return count / picture.pixels.length;
}

/** By more than dithering explains. */
function differ(a: number, b: number): boolean {
  return (
    Math.abs((a >> 11) - (b >> 11)) > 2 ||
    Math.abs(((a >> 5) & 63) - ((b >> 5) & 63)) > 4 ||
    Math.abs((a & 31) - (b & 31)) > 2
  );
}

export function looksDifferent(a: Picture, b: Picture): boolean {
  return a !== b && share(a, (pixel, index) => differ(pixel, b.pixels[index])) >= NOTICEABLE;
}

/** A fault must show in every one of the pictures. */
export function verdictOn(pictures: readonly Picture[]): Verdict {
  const never = (counts: (pixel: number, index: number) => boolean): boolean =>
    pictures.every((picture) => share(picture, counts) < NOTICEABLE);
  if (never((pixel) => (pixel & HIGH_BITS) !== 0)) return 'black';
  if (never((pixel) => (pixel & HIGH_BITS) !== HIGH_BITS)) return 'white';
  return pictures.some((picture) => looksDifferent(picture, pictures[0])) ? 'alive' : 'frozen';
}
