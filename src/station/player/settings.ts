/** What a show may change while it runs. */
export interface PlayerSettings {
  width: number;
  height: number;
  fps: FrameRate;
  /** The side of the square feedback texture. */
  textureSize: TextureSize;
  /** Cells along each side of the warp mesh. */
  meshSize: MeshSize;
}

export const FRAME_RATES = [24, 30, 60] as const;
export const TEXTURE_SIZES = [256, 512, 1024] as const;
export const MESH_SIZES = [16, 32, 64] as const;
export type FrameRate = (typeof FRAME_RATES)[number];
export type TextureSize = (typeof TEXTURE_SIZES)[number];
export type MeshSize = (typeof MESH_SIZES)[number];

const MIN_SIDE = 16;
const MAX_SIDE = 1920;
export const MAX_PIXELS = 1920 * 1080;
/** The VGA core fetches a frame in bursts of this many pixels. */
const BURST_PIXELS = 16;

export const DEFAULT_SETTINGS: Readonly<PlayerSettings> = {
  width: 640,
  height: 480,
  fps: 30,
  textureSize: 512,
  meshSize: 32,
};

/** Why the board cannot show this size, if it cannot. */
export function sizeProblem(width: number, height: number): string | undefined {
  const fits = (side: number): boolean =>
    Number.isInteger(side) && side >= MIN_SIDE && side <= MAX_SIDE;
  if (!fits(width) || !fits(height) || width * height > MAX_PIXELS)
    return `each side must be from ${MIN_SIDE} to ${MAX_SIDE} pixels, and the area at most that of 1920x1080`;
  if ((width * height) % BURST_PIXELS !== 0)
    return `width times height must be a multiple of ${BURST_PIXELS}, the VGA core's burst`;
  return undefined;
}

export function checkSettings(settings: PlayerSettings): void {
  const problem = sizeProblem(settings.width, settings.height);
  if (problem) throw new RangeError(`Cannot show ${settings.width}x${settings.height}: ${problem}`);
  const choices = { fps: FRAME_RATES, textureSize: TEXTURE_SIZES, meshSize: MESH_SIZES };
  for (const [name, allowed] of Object.entries<readonly number[]>(choices)) {
    if (!allowed.includes(settings[name as keyof typeof choices]))
      throw new RangeError(`${name} must be one of ${allowed.join(', ')}`);
  }
}
