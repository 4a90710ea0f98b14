import type { Fader } from '../station/protocol/show';

/** Ranges for the variables that 0 to 1 would not suit. */
const RANGES: [RegExp, number, number][] = [
  [/^(zoom|sx|sy)$/, 0.9, 1.1],
  [/^rot$/, -0.1, 0.1],
  [/^(dx|dy)$/, -0.02, 0.02],
  [/decay$/i, 0.8, 1],
  [/^(warp|wave_scale|gamma)$|zoom$/i, 0, 4],
  [/mode$/i, 0, 7],
];

export function isVariableName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

export function faderFor(variable: string): Fader {
  const [, min, max] = RANGES.find(([pattern]) => pattern.test(variable)) ?? [null, 0, 1];
  return { variable, min, max };
}
