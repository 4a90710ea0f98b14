import { compilePatch } from '../../../src/patch/compile';
import type { Dialect } from '../../../src/patch/built-ins';
import { compiled, PatchRunner, type Values } from './patch-runner';

/** A .milk text. A key that is not a setting may leave out its line number: it gets 1. */
export function preset(keys: Record<string, string | number>) {
  const lines = Object.entries(keys).map(
    ([key, value]) => `${key}${/(frame|init|pixel|point)_?$/.test(key) ? 1 : ''}=${value}`,
  );
  return ['[preset00]', ...lines, ''].join('\n');
}

export const playMilk = (keys: Record<string, string | number>, inputs: Values = {}, seed = 1) =>
  new PatchRunner(compiled(preset(keys), 'milk'), inputs, seed);

export const playFnp = (text: string) => new PatchRunner(compiled(text, 'fnp'));

/** As "line:column severity: message". */
export const messagesOf = (text: string, dialect: Dialect) =>
  compilePatch(text, dialect).diagnostics.map(
    ({ line, column, severity, message }) => `${line}:${column} ${severity}: ${message}`,
  );
