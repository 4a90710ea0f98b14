// Renders the pictures of docs/texture-core.md: npx tsx scripts/draw-texture-pictures.ts
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'jpeg-js';
import { PNG } from 'pngjs';
import { TEXTURES } from '../src/emulator/texture-core/registers';
import { loadPatchText } from '../src/station/patch-file';
import {
  type Picture,
  type PlayablePatch,
  Player,
  readPatch,
  toPlayable,
  toRgba,
} from '../src/station/player';
import { BeatFeeder } from '../src/station/player/beat-feeder';
import { drawSlice } from '../src/station/solid/slice';
import { ROOT } from './build/source-hash';

const FOLDER = join(ROOT, 'docs/images');
const QUALITY = 80;
const TILE = { width: 208, height: 208 };
const TURNS = [
  [0.45, 0.6],
  [-0.5, -0.5],
];
const PATCHES = [
  ...['Marble tumble.fnp', 'Wildfire.fnp', 'Brick tunnel.fnp', 'Heartwood.fnp'],
  ...['Red giant.milk', 'Cloud surfing.milk', 'Gilded star.milk', 'Jade cage.milk'],
];

function frameOf(patch: PlayablePatch, frames: number, size: typeof TILE): Picture {
  const player = new Player({ ...size, everyFrame: true });
  player.apply({ type: 'load', slot: 'picture', ...patch });
  player.apply({ type: 'play', slots: ['picture'] });
  const beat = new BeatFeeder(player);
  for (let step = 1; step < frames; step++) beat.step();
  return beat.step()[0];
}

async function cubeOf(texture: number, [rx, ry]: number[]): Promise<Picture> {
  const layer = { a: 1, shape: 1, size: 1.15, light: 0.6, texture, rx, ry };
  const keys = Object.entries(layer).map(([name, value]) => `solid1_${name}=${value}`);
  const text = ['[preset00]', 'fDecay=0', 'fGammaAdj=1', 'fWaveAlpha=0', ...keys].join('\n');
  return frameOf(await toPlayable(await loadPatchText(text, 'cube.milk')), 1, TILE);
}

function writeSheet(name: string, columns: number, pictures: Picture[]): void {
  const [{ width, height }] = pictures;
  const sheet = new PNG({ width: columns * width, height: (pictures.length / columns) * height });
  pictures.forEach((picture, index) => {
    const tile = Object.assign(new PNG({ width, height }), { data: Buffer.from(toRgba(picture)) });
    tile.bitblt(
      sheet,
      0,
      0,
      width,
      height,
      (index % columns) * width,
      Math.floor(index / columns) * height,
    );
  });
  writeFileSync(join(FOLDER, name), encode(sheet, QUALITY).data);
}

async function main(): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  const textures = TEXTURES.map((texture) => drawSlice({ texture, ...TILE }));
  for (const turn of TURNS)
    for (const texture of TEXTURES.keys()) textures.push(await cubeOf(texture, turn));
  writeSheet('textures.jpg', TEXTURES.length, textures);

  const patches: Picture[] = [];
  for (const name of PATCHES) {
    const patch = await readPatch(join(ROOT, 'assets/patches', name));
    patches.push(frameOf(patch, 36, { width: 320, height: 240 }));
  }
  writeSheet('texture-patches.jpg', 4, patches);
}

void main();
