// Holds the fixed-point generator to the same mathematics in floating point.
import fc from 'fast-check';
import {
  fractalSum,
  noise,
  NOISE_ONE,
  random,
  turbulence,
  XOR_TABLES,
} from '../../../src/emulator/texture-core/noise';
import { initialSettings, TEXTURES } from '../../../src/emulator/texture-core/registers';
import { entryAt } from '../../../src/emulator/texture-core/textures';

/** In texels. */
type Point = number[];

function perlin(point: Point, octave: number) {
  const cells = point.map((texels) => (texels / 32) * 2 ** octave);
  let sum = 0;
  for (let corner = 0; corner < 8; corner++) {
    let weight = 1;
    const [x, y, z] = cells.map((cell, axis) => {
      const [isFar, t] = [(corner >> axis) & 1, cell % 1];
      const smooth = 3 * t ** 2 - 2 * t ** 3;
      weight *= isFar ? smooth : 1 - smooth;
      return (Math.floor(cell) + isFar) % (16 << octave);
    });
    sum += (weight * random(x, y, z)) / 128;
  }
  return sum;
}

const octaves = (point: Point, shape: (value: number) => number) =>
  [0, 1, 2, 3].reduce((sum, octave) => sum + shape(perlin(point, octave)) / 2 ** octave, 0);
const floatSum = (point: Point) => octaves(point, (value) => value);
const floatTurbulence = (point: Point) => octaves(point, Math.abs);

const coordinate = fc.integer({ min: 0, max: 0xffff });
function everywhere(check: (u: number, v: number, w: number, point: Point) => void) {
  fc.assert(
    fc.property(coordinate, coordinate, coordinate, (u, v, w) =>
      check(u, v, w, [u / 128, v / 128, w / 128]),
    ),
    { numRuns: 2000 },
  );
}

test('each xor table is a linear permutation', () => {
  for (const table of XOR_TABLES) {
    expect(new Set(table).size).toBe(256);
    expect(table.every((output, x) => output === (table[x & 0x55] ^ table[x & 0xaa]))).toBe(true);
  }
});

test('random numbers have no bias, and neighbours along any axis are unrelated', () => {
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < 64 ** 3; at++) {
    const [x, y, z] = [at & 63, (at >> 6) & 63, at >> 12];
    const others = [74, random(x + 1, y, z), random(x, y + 1, z), random(x, y, z + 1)];
    others.forEach((other, index) => (sums[index] += (random(x, y, z) * other) / 74 ** 2));
  }
  for (const sum of sums) expect(Math.abs(sum) / 64 ** 3).toBeLessThan(0.1);
});

test('noise, turbulence and fractal sum are within 0.01 of floating point', () => {
  everywhere((u, v, w, point) => {
    const errors = [
      ...[0, 1, 2, 3].map((octave) => noise(u, v, w, octave) / NOISE_ONE - perlin(point, octave)),
      fractalSum(u, v, w) / NOISE_ONE - floatSum(point),
      turbulence(u, v, w) / NOISE_ONE - floatTurbulence(point),
    ];
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.01);
  });
});

describe('each texture picks the entry that its formula gives, to within 1.5', () => {
  const settings = { ...initialSettings(), gain: 90, bias: 50, slope: 128, cutoff: 40 };
  const wall = { brickWidth: 58, brickHeight: 26, mortarWidth: 3, mortarHeight: 2 };
  const level = (fractal: number) => settings.gain * fractal + settings.bias;
  const centred = (texels: number) => ((texels + 256) % 512) - 256;
  const clamped = (entry: number) => Math.min(Math.max(entry, 0), 127.5);
  const formulas = {
    marble: (p: Point) => level(floatTurbulence(p)) + p[1],
    wood: (p: Point) =>
      level(floatTurbulence(p)) +
      (centred(p[0]) ** 2 + centred(p[1]) ** 2) / 16 +
      (centred(p[2]) * settings.slope) / 256,
    brick: (p: Point) => {
      const shift = Math.floor(p[1] / 30) % 2 === 0 ? 32 : 0;
      const [across, up] = [(p[0] + shift) % 64, p[1] % 30];
      const isBrick = across >= 3 && across < 61 && up >= 2 && up < 28;
      return clamped(level(floatTurbulence(p))) + (isBrick ? 0 : 128);
    },
    fog: (p: Point) => clamped(Math.abs(level(floatSum(p)))),
    cloud: ([u, v, w]: Point) => clamped(level(floatSum([2 * u, v, w]))),
    fire: ([u, v, w]: Point) => {
      const height = Math.abs(centred(v)) / 256;
      return clamped(level(floatSum([u, 256 * Math.exp(-height), w])) - settings.slope * height);
    },
  };

  test.each(TEXTURES)('%s', (name) => {
    const texture = TEXTURES.indexOf(name);
    everywhere((u, v, w, point) => {
      const entry = entryAt({ ...settings, ...wall, texture }, u, v, w);
      const exact = formulas[name](point);
      if (name === 'cloud' && entry === 0) return expect(exact).toBeLessThan(settings.cutoff + 2);
      if (name === 'cloud') expect(entry).toBeGreaterThan(settings.cutoff);
      const error = entry + 0.5 - exact;
      const turns = name === 'marble' || name === 'wood' ? Math.round(error / 128) : 0;
      expect(Math.abs(error - 128 * turns)).toBeLessThan(1.5);
    });
  });
});
