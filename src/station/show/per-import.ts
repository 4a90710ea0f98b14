// Flickernoise's performance file: one `key=` a line, then `s` and a string or `i` and an integer.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Binding, Control } from '../mapping/bindings';
import { defaultBindings } from './default-bindings';
import { showSchema } from './show';
import type { LoadedShow } from './show-file';
import { StoredFileError } from './versioned-json';

const MAX_WARNINGS = 20;
const MAX_LINE_LENGTH = 1024;

type Values = Map<string, { value: string | number; line: number }>;

/** Decimal, hexadecimal or octal, as C reads them. */
function parseInteger(text: string): number {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(text) ?? [];
  if (!digits) return NaN;
  const size = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return sign === '-' ? 0 - size : size;
}

function readValues(text: string, warn: (line: number, cause: string) => void): Values {
  const values: Values = new Map();
  text.split(/\r\n|\r|\n/).forEach((row, index) => {
    if (row.trim() === '') return;
    if (row.length > MAX_LINE_LENGTH) return warn(index + 1, 'the line is too long');
    const [, key, type, rest] = /^(\w+)\s*=\s*([si])(.*)$/.exec(row.trim()) ?? [];
    const value = type === 'i' ? parseInteger(rest) : rest;
    if (!key || Number.isNaN(value)) warn(index + 1, 'expected key=sTEXT or key=iNUMBER');
    else values.set(key.toLowerCase(), { value, line: index + 1 });
  });
  return values;
}

/** Paths are the board's, such as /ssd/patchpool/a.fnp: look for their tail beside the file. */
function locate(boardPath: string, folder: string): string {
  const parts = boardPath.split(/[\\/]/).filter((part) => part !== '' && part !== '..');
  const candidates = parts.map((_, start) => join(folder, ...parts.slice(start)));
  return candidates.find(existsSync) ?? join(folder, ...parts.slice(parts[0] === 'ssd' ? 1 : 0));
}

function controlOf(key: string, channel: number): Control | null {
  const letter = /^key_([a-z])$/.exec(key)?.[1];
  if (letter) return { kind: 'key', code: `Key${letter.toUpperCase()}` };
  const [, kind, hex] = /^(ir|midi|osc)_([\da-f]{2})$/.exec(key) ?? [];
  const number = parseInt(hex, 16);
  if (kind === 'midi' && number < 128) return { kind: 'note', channel, note: number };
  if (kind === 'ir' && number < 64) return { kind: 'ir', code: number };
  if (kind === 'osc' && number < 64) return { kind: 'osc', address: '/patch', argument: number };
  return null;
}

export function importPer(text: string, path: string): LoadedShow {
  const warnings: string[] = [];
  const warn = (line: number, cause: string): void => {
    if (warnings.length < MAX_WARNINGS) warnings.push(`${path}:${line}: skipped: ${cause}`);
  };
  const values = readValues(text, warn);
  if (values.size === 0)
    throw new StoredFileError('damaged', `${path}: not a Flickernoise performance file`);

  const integer = (key: string, fallback: number, min: number, max: number): number => {
    const { value, line } = values.get(key) ?? { value: fallback, line: 0 };
    if (typeof value === 'number' && value >= min && value <= max) return value;
    warn(line, `${key} must be a number from ${min} to ${max}`);
    return fallback;
  };
  const channels = (prefix: string): number[] =>
    [1, 2, 3, 4, 5, 6, 7, 8].map((n) => integer(`${prefix}${n}`, n, 1, 512));
  // The board stores these as the decoder's bytes, signed or not.
  const signedByte = (key: string): number => (integer(key, 0, -128, 255) << 24) >> 24;

  const midiChannel = integer('midi_channel', 0, 0, 15) + 1;
  const patches: string[] = [];
  const bindings: Binding[] = [];
  for (const [key, { value, line }] of values) {
    if (key === 'rss_enable' && value !== 0) warn(line, 'there is no RSS wall');
    const control = controlOf(key, midiChannel);
    if (typeof value !== 'string' || value === '' || (!control && key !== 'firstpatch')) continue;
    const patch = locate(value, dirname(resolve(path)));
    if (control) bindings.push({ control, target: { kind: 'patch', patch } });
    patches.splice(control ? patches.length : 0, 0, patch);
  }
  const taken = new Set(bindings.map(({ control }) => JSON.stringify(control)));
  const free = defaultBindings().filter(({ control }) => !taken.has(JSON.stringify(control)));

  const show = showSchema.parse({
    setList: [...new Set(patches)].map((patch) => ({ patch })),
    advance: { mode: 'manual' },
    blendSeconds: 0,
    bindings: [...bindings, ...free],
    output: { fps: 24 },
    dmx: {
      inputs: channels('idmx'),
      outputs: channels('dmx'),
      chain: integer('dmx_chain', 1, 0, 1) === 1,
    },
    video: {
      brightness: signedByte('vin_brightness'),
      contrast: integer('vin_contrast', 128, 0, 255),
      hue: signedByte('vin_hue'),
    },
  });
  return { show, warnings };
}
