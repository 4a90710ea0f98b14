import { writeFileSync } from 'node:fs';
import { Argument, type Command, InvalidArgumentError } from 'commander';
import type { Engine } from '../emulator/device';
import { type TextureName, TEXTURES } from '../emulator/texture-core/registers';
import { namingFile } from '../station/file-error';
import { LARGEST_SCALE, type Vector } from '../station/solid/materials';
import { PALETTE_NAMES, type PaletteName } from '../station/solid/palettes';
import { engineOption, readSize } from './options';

const LONGEST_SIDE = 2047;

interface TextureOptions {
  out: string;
  size?: { width: number; height: number };
  palette?: PaletteName;
  scale?: number;
  drift?: Vector;
  engine: Engine;
}

function oneOf(choices: readonly string[]): (text: string) => string {
  return (text) => {
    if (choices.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InvalidArgumentError(`Expected one of ${choices.join(', ')}.`);
  };
}

function parseOut(path: string): string {
  if (/\.png$/i.test(path)) return path;
  throw new InvalidArgumentError('Expected a name that ends in .png.');
}

function parseSize(text: string): TextureOptions['size'] {
  const [width, height] = readSize(text) ?? [0, 0];
  if ([width, height].every((side) => side >= 1 && side <= LONGEST_SIDE)) return { width, height };
  throw new InvalidArgumentError(`Expected WIDTHxHEIGHT, each from 1 to ${LONGEST_SIDE}.`);
}

function parseScale(text: string): number {
  const scale = Number(text);
  if (scale >= 1 / LARGEST_SCALE && scale <= LARGEST_SCALE) return scale;
  throw new InvalidArgumentError(
    `Expected a number from ${1 / LARGEST_SCALE} to ${LARGEST_SCALE}.`,
  );
}

function parseDrift(text: string): Vector {
  const [u, v, w, ...more] = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  if ([u, v, w].every(Number.isFinite) && more.length === 0) return [u, v, w];
  throw new InvalidArgumentError('Expected three numbers, such as 0,0.25,0.5.');
}

async function texture(name: TextureName, options: TextureOptions): Promise<void> {
  const { drawSlice } = await import('../station/solid/slice');
  const { encodePng } = await import('../station/player/picture');
  const { out, size = { width: 512, height: 512 }, engine, ...look } = options;
  const png = encodePng(drawSlice({ texture: name, ...size, ...look }, engine));
  namingFile(out, () => writeFileSync(out, png));
}

export function addTextureCommand(program: Command): void {
  program
    .command('texture')
    .description('draw a slice of a procedural texture with the emulated core')
    .addArgument(new Argument('<name>', TEXTURES.join(', ')).argParser(oneOf(TEXTURES)))
    .requiredOption('--out <file.png>', 'where the picture goes', parseOut)
    .option('--size <WxH>', 'in pixels (default: 512x512)', parseSize)
    .option(
      '--palette <name>',
      `${PALETTE_NAMES.join(', ')} (default: the texture's own)`,
      oneOf(PALETTE_NAMES),
    )
    .option('--scale <factor>', 'above 1 enlarges the pattern (default: 1)', parseScale)
    .option('--drift <u,v,w>', 'moves the slice; 1 is the whole texture space', parseDrift)
    .addOption(engineOption())
    .action(texture);
}
