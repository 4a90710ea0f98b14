import fc from 'fast-check';
import * as scalar from '../../../src/emulator/tmu/scalar-renderer';
import { noise, Rig, TARGET, type TestJob, TEXTURE } from './rig';

jest.mock('../../../src/emulator/tmu/scalar-renderer', () => {
  const actual = jest.requireActual('../../../src/emulator/tmu/scalar-renderer');
  return { drawScalar: jest.fn(actual.drawScalar) };
});

const RUNS = Number(process.env.PROPERTY_RUNS ?? 250);
const MARGIN = 32;
const plain = new Rig('interpreter');
const fast = new Rig('jit');

const int = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const often = <T>(usual: T, other: fc.Arbitrary<T>) => fc.oneof(fc.constant(usual), other);

/** Draws with both engines, and says whether the fast one needed the scalar model. */
function expectSameResult(job: TestJob, seed: number, colours = 0xffff): boolean {
  const { targetAddress = TARGET, targetWidth = 640, targetHeight = 480 } = job;
  const { textureAddress = TEXTURE, textureWidth = 512, textureHeight = 512 } = job;
  const texels = noise(Math.min(textureWidth * (textureHeight + 1) + 1, 40_000), seed, colours);
  const under = noise(targetWidth * targetHeight + 2 * MARGIN, seed + 2);
  const [want, got] = [plain, fast].map((rig) => {
    rig.writePixels(targetAddress - 2 * MARGIN, under);
    rig.writePixels(textureAddress, texels);
    jest.mocked(scalar.drawScalar).mockClear();
    const cycles = rig.draw(job);
    const pixels = rig.readPixels(targetAddress - 2 * MARGIN, under.length);
    return { cycles, pixels, buffered: rig.machine.tmu.state.bufferedPixel };
  });
  expect(got.pixels.findIndex((pixel, at) => pixel !== want.pixels[at])).toBe(-1);
  expect(got.buffered).toEqual(want.buffered);
  expect(got.cycles).toBe(want.cycles);
  return jest.mocked(scalar.drawScalar).mock.calls.length > 0;
}

const shading = fc.record({
  control: fc.constantFrom(0, 0, 2, 4, 6),
  chromaKey: fc.constantFrom(0, 0x0020, 0x0821),
  brightness: often(63, int(0, 63)),
  alpha: often(63, int(0, 63)),
});
const colours = fc.constantFrom(0xffff, 0xffff, 0x0020, 0x0821, 0);
const mask = fc.oneof(fc.constantFrom(0x3ffff, 0x3ffff, 0x3ffc0, 0x7ff, 0x7c0), int(0, 0x3ffff));
const geometry = fc.record({
  meshColumns: int(1, 5),
  meshRows: int(1, 4),
  rectangleWidth: int(1, 40),
  rectangleHeight: int(1, 12),
  offsetX: often(0, int(-40, 30)),
  offsetY: often(0, int(-15, 10)),
  targetWidth: int(1, 120),
  targetHeight: int(1, 40),
  textureWidth: int(1, 100),
  textureHeight: int(1, 100),
  textureMaskX: mask,
  textureMaskY: mask,
  targetAddress: int(0, 15).map((pixel) => TARGET + 2 * pixel),
});
const coordinates = (min: number, max: number) =>
  fc.array(int(min, max), { minLength: 72, maxLength: 72 });
const scattered = fc
  .oneof(coordinates(-500, 7000), coordinates(-0x20000, 0x1ffff))
  .map((all): TestJob['vertex'] => (column, row) => [
    all[12 * row + column],
    all[12 * row + 6 + column],
  ]);
const upright = fc.tuple(
  int(-300, 4000),
  int(-300, 4000),
  int(-150, 150),
  int(-150, 150),
  fc.boolean(),
);

function linear(
  size: { rectangleWidth: number; rectangleHeight: number },
  [x, y, stepX, stepY]: number[],
): TestJob['vertex'] {
  return (column, row) => [
    x + column * size.rectangleWidth * stepX,
    y + row * size.rectangleHeight * stepY,
  ];
}

describe('the SIMD kernels equal the scalar model', () => {
  it('on any mesh, in every mode', () => {
    fc.assert(
      fc.property(
        geometry,
        shading,
        scattered,
        colours,
        fc.nat(),
        (size, mode, vertex, bits, seed) => {
          expect(expectSameResult({ ...size, ...mode, vertex }, seed, bits)).toBe(false);
        },
      ),
      { numRuns: RUNS },
    );
  });

  it('on upright meshes: scaled, flipped and copied', () => {
    fc.assert(
      fc.property(geometry, shading, upright, colours, fc.nat(), (size, mode, map, bits, seed) => {
        const [x, y, stepX, stepY, isCopy] = map;
        const vertex = linear(
          size,
          isCopy ? [x & 0x3c0, y & ~31, 64, stepY & ~31] : [x, y, stepX, stepY],
        );
        expect(expectSameResult({ ...size, ...mode, vertex }, seed, bits)).toBe(false);
      }),
      { numRuns: 2 * RUNS },
    );
  });

  it('across the widest and tallest rectangles', () => {
    const side = fc.oneof(int(90, 2047), fc.constantFrom(104, 105, 1365, 1366, 2047));
    fc.assert(
      fc.property(side, fc.boolean(), scattered, fc.nat(), (length, isWide, vertex, seed) => {
        const [width, height] = isWide ? [length, 3] : [2, length];
        const job = {
          ...{ meshColumns: 1, meshRows: 1, rectangleWidth: width, rectangleHeight: height },
          ...{ targetWidth: width, targetHeight: height, textureWidth: 64, textureHeight: 64 },
          ...{ textureMaskX: 0x7ff, textureMaskY: 0x7ff, vertex },
        };
        expect(expectSameResult(job, seed)).toBe(false);
      }),
      { numRuns: RUNS / 2 },
    );
  });

  it('when the texture overlaps the destination', () => {
    fc.assert(
      fc.property(
        geometry,
        shading,
        upright,
        int(-3000, 3000),
        fc.nat(),
        (size, mode, map, apart, seed) => {
          const vertex = linear(size, map.slice(0, 4) as number[]);
          expectSameResult({ ...size, ...mode, vertex, textureAddress: TARGET + 2 * apart }, seed);
        },
      ),
      { numRuns: RUNS },
    );
  });

  it('in place, without falling back when each pixel is its own texel', () => {
    fc.assert(
      fc.property(geometry, shading, int(-1, 1), fc.nat(), (size, mode, shift, seed) => {
        const job = {
          ...{ ...size, ...mode, textureMaskX: 0x3ffff, textureMaskY: 0x3ffff },
          textureAddress: size.targetAddress,
          textureWidth: size.targetWidth,
          textureHeight: size.targetHeight,
          vertex: linear(size, [64 * (size.offsetX + shift), 64 * size.offsetY, 64, 64]),
        };
        const fellBack = expectSameResult(job, seed);
        if (shift === 0) expect(fellBack).toBe(false);
      }),
      { numRuns: RUNS },
    );
  });

  it('at both ends of SDRAM', () => {
    const nearTheEnd = int(-6000, 20).map((pixel) => 0x4800_0000 + 2 * pixel);
    fc.assert(
      fc.property(geometry, nearTheEnd, fc.boolean(), upright, (size, address, isTexture, map) => {
        const vertex = linear(size, map.slice(0, 4) as number[]);
        expectSameResult(
          { ...size, vertex, [isTexture ? 'textureAddress' : 'targetAddress']: address },
          1,
        );
      }),
      { numRuns: RUNS },
    );
  });

  it('with registers at their extremes', () => {
    const extremes = fc.record({
      meshColumns: fc.constantFrom(0, 1, 3, 127),
      meshRows: fc.constantFrom(1, 2),
      rectangleWidth: fc.constantFrom(0, 1, 33, 2047),
      rectangleHeight: fc.constantFrom(0, 1, 2),
      offsetX: fc.constantFrom(-2048, -1, 0, 2047),
      targetWidth: fc.constantFrom(0, 1, 2047),
      targetHeight: fc.constantFrom(0, 4),
      textureWidth: fc.constantFrom(0, 1, 2047),
      textureHeight: fc.constantFrom(0, 1, 2047),
    });
    fc.assert(
      fc.property(extremes, int(-9000, 9000), int(-900, 900), (size, stepX, skew) => {
        expectSameResult({ ...size, vertex: (x, y) => [x * stepX, y * 700 + x * skew] }, 1);
      }),
      { numRuns: RUNS / 5 },
    );
  });
});
