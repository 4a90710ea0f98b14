/** Four bytes a pixel: red, green, blue, and one that is ignored. An ImageData is one. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export const MAX_PICTURE_SIDE = 8192;

export function checkPicture({ width, height, data }: Picture): void {
  const fits = (side: number): boolean =>
    Number.isInteger(side) && side >= 1 && side <= MAX_PICTURE_SIDE;
  if (!fits(width) || !fits(height))
    throw new RangeError(`a picture's sides are 1 to ${MAX_PICTURE_SIDE}, not ${width}x${height}`);
  if (data.length !== 4 * width * height)
    throw new RangeError(
      `a ${width}x${height} picture has ${4 * width * height} bytes, not ${data.length}`,
    );
}

const BARS = [0xffffff, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, 0x000000];

/** Eight colour bars above a ramp from black to white. */
export function drawTestCard(): Picture {
  const [width, height] = [256, 4];
  const data = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const colour = y === height - 1 ? x * 0x010101 : BARS[(x * BARS.length) >> 8];
      data.set([colour >> 16, colour >> 8, colour, 255], 4 * (y * width + x));
    }
  }
  return { width, height, data };
}
