import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export type Colour = 'red' | 'green' | 'blue';

/** A border of one colour, drawn inward until it fills the picture. */
export function solidPatch(colour: Colour) {
  return `zoom = 0.7\nob_size = 0.1\nob_a = 1\nob_${colour[0]} = 1\n`;
}

export function solidPreset(colour: Colour) {
  const border = ['r', 'g', 'b'].map((channel) => `ob_${channel}=${Number(channel === colour[0])}`);
  return `[preset00]\nfWaveAlpha=0\nmv_a=0\nwarp=0\nzoom=0.7\nob_size=0.5\nob_a=1\n${border.join('\n')}\n`;
}

export function writeSolidPatches(folder: string) {
  mkdirSync(folder, { recursive: true });
  const write = (colour: Colour) => {
    writeFileSync(join(folder, `${colour}.fnp`), solidPatch(colour));
    return join(folder, `${colour}.fnp`);
  };
  return { red: write('red'), green: write('green'), blue: write('blue') };
}

/** Names the colour of a picture from its mean red, green and blue, each from 0 to 1. */
export function nameColour(means: number[]) {
  const names = ['red', 'green', 'blue'].filter((_, channel) => means[channel] > 0.5);
  const rest = means.filter((mean) => mean <= 0.5);
  return rest.some((mean) => mean > 0.1) ? 'mixed' : names.join('+') || 'black';
}

export function colourOf(rgba: Buffer) {
  const sums = [0, 0, 0, 0];
  rgba.forEach((value, index) => (sums[index % 4] += value));
  return nameColour(sums.slice(0, 3).map((sum) => sum / 255 / (rgba.length / 4)));
}
