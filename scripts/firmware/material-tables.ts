// Writes the renderer firmware's copy of the materials and palettes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SETTINGS, TEXTURES } from '../../src/emulator/texture-core/registers';
import { LARGEST_SCALE, MATERIALS } from '../../src/station/solid/materials';
import { coloursOf, PALETTE_NAMES } from '../../src/station/solid/palettes';
import { ROOT } from '../build/source-hash';

export const MATERIAL_TABLES: string = join(ROOT, 'firmware/renderer/solid/material_tables.h');

const GENERATOR = SETTINGS.slice(SETTINGS.findIndex(({ name }) => name === 'texture'));

function initializer(value: unknown): string {
  return Array.isArray(value) ? `{${value.map(initializer).join(', ')}}` : String(value);
}

export function materialTables(): string {
  const materials = TEXTURES.map((name, texture) => {
    const { settings, origin, axes } = MATERIALS[name];
    const generator = GENERATOR.map(({ name }) => ({ ...settings, texture })[name] ?? 0);
    return `  ${initializer([generator, origin, axes])},`;
  });
  const palettes = PALETTE_NAMES.map((name) => {
    const colours = coloursOf(name).map((colour) => `0x${colour.toString(16).padStart(6, '0')},`);
    return `  { /* ${name} */\n${colours.join(' ').replace(/(.{79}) ?/g, '    $1\n')}  },`;
  });
  return [
    '/* Generated from src/station/solid by `npm run firmware`. */',
    `enum { LARGEST_SCALE = ${LARGEST_SCALE}, PALETTES = ${PALETTE_NAMES.length} };\n`,
    ...['static const struct material materials[TEXTURE_KINDS] = {', ...materials, '};\n'],
    'static const uint32_t palettes[PALETTES][2 * TEXTURE_TABLE_ENTRIES] = {',
    ...palettes,
    '};\n',
  ].join('\n');
}

export function writeMaterialTables(): void {
  writeFileSync(MATERIAL_TABLES, materialTables());
}
