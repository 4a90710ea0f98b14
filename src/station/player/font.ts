import { readFileSync } from 'node:fs';
import { loadPackage } from '../load-package';

// The part of opentype.js that we use. Its published types would bring in the DOM's.
type Command =
  | { type: 'M' | 'L'; x: number; y: number }
  | { type: 'Q'; x: number; y: number; x1: number; y1: number }
  | { type: 'Z' };

interface Font {
  readonly unitsPerEm: number;
  charToGlyph(character: string): {
    readonly advanceWidth?: number;
    getPath(x: number, baseline: number, size: number): { commands: Command[] };
  };
}

interface OpenType {
  parse(file: ArrayBuffer, options: { lowMemory: boolean }): Font;
}

let loaded: Font | undefined;

/** Most shows have no text, so the font and its reader wait until they are needed. */
export function font(): Font {
  if (loaded) return loaded;
  const file = readFileSync(loadPackage.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'));
  const { parse } = loadPackage('opentype.js') as OpenType;
  return (loaded = parse(new Uint8Array(file).buffer, { lowMemory: true }));
}
