import type { Machine } from '../../../src/emulator/machine';
import {
  Opcode,
  opcodeOf,
  parameterOf,
  valueOf,
} from '../../../src/emulator/texture-core/instructions';
import { coordinateAt, scanQuad } from '../../../src/emulator/texture-core/quad';
import { meshOf } from '../../../src/station/solid/mesh';
import { parseObj } from '../../../src/station/solid/obj';
import { compiled } from '../../support/stage';

export const settingsOf = (layer: number, variables: Record<string, number>) =>
  Object.fromEntries(
    Object.entries({ a: 1, ...variables }).map(([name, value]) => [`solid${layer}_${name}`, value]),
  );

/** A .fnp patch that shows nothing but its first layer. */
export function layerPatch(variables: Record<string, number>, obj?: string) {
  const lines = Object.entries(settingsOf(1, variables)).map(
    ([name, value]) => `${name} = ${value.toFixed(6)}`,
  );
  const patch = compiled(['decay = 0', 'wave_mode = 0', ...lines].join('\n'), 'fnp');
  if (obj === undefined) return patch;
  return {
    ...patch,
    models: [{ layer: 0, path: '', line: 1, column: 1, mesh: meshOf(parseObj(obj)) }],
  };
}

/** From the core's last list: how often each pixel was drawn, and its u, v and w in texels. */
export function lastDrawing(machine: Machine) {
  const { listAddress, listLength, width, height } = machine.textureCore!.state.settings;
  const counts = new Uint8Array(width * height);
  const texels = new Float64Array(3 * width * height);
  const quad = new Int32Array(32);
  let quads = 0;
  for (let index = 0; index < listLength; index++) {
    const word = machine.read32(listAddress + 4 * index);
    if (opcodeOf(word) === Opcode.parameter) quad[parameterOf(word)] = valueOf(word);
    if (opcodeOf(word) !== Opcode.start) continue;
    quads++;
    scanQuad(quad, width, height, (y, left, right) => {
      for (let x = left; x < right; x++) {
        counts[y * width + x]++;
        for (let axis = 0; axis < 3; axis++)
          texels[3 * (y * width + x) + axis] = coordinateAt(quad, axis, x, y) / 128;
      }
    });
  }
  return { counts, texels, quads };
}
