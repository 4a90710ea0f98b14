import fc from 'fast-check';
import { SETTINGS, type Settings } from '../../../src/emulator/texture-core/registers';
import { BUFFER_A, BUFFER_B, CLEAR, quad, Rig, SWITCH } from './rig';

const between = (min: number, max: number) => fc.integer({ min, max });
const anyValue = fc.oneof(
  between(-(2 ** 24), 2 ** 24 - 1),
  between(-70_000, 70_000),
  between(-9, 9),
);

const settings = fc.record({
  ...Object.fromEntries(SETTINGS.slice(6).map(({ name, mask }) => [name, between(0, mask)])),
  width: between(0, 90),
  height: between(0, 24),
}) as fc.Arbitrary<Settings>;

const shape = fc.tuple(
  between(-4, 12),
  between(0, 30),
  between(-20 << 13, 40 << 13),
  between(-3 << 13, 3 << 13),
  between(10 << 13, 100 << 13),
  between(-3 << 13, 3 << 13),
);
const values = (count: number) => fc.array(anyValue, { minLength: count, maxLength: count });
const anyQuad = fc
  .tuple(fc.oneof({ arbitrary: shape, weight: 9 }, { arbitrary: values(6), weight: 1 }), values(18))
  .map((parts) => quad({ ...parts.flat() }));
const list = fc.array(
  fc.oneof(
    { arbitrary: anyQuad, weight: 6 },
    { arbitrary: fc.constantFrom([CLEAR], [SWITCH]), weight: 1 },
  ),
  { minLength: 1, maxLength: 5 },
);

const rigs = [new Rig({ engine: 'interpreter' }), new Rig({ engine: 'jit' })];

function expectSame(values: Partial<Settings>, seed: number, words: number[], pixels: number) {
  const [plain, fast] = rigs.map((rig) => {
    rig.set(values);
    rig.setColours((entry) => Math.imul(entry + 1, seed) >>> (entry % 9 ? 8 : 7));
    const cycles = rig.run(words);
    const [a, b] = [BUFFER_A, BUFFER_B].map((buffer) =>
      rig.pixels(buffer - 32, pixels + 32).join(),
    );
    return { cycles, a, b };
  });
  expect(fast).toEqual(plain);
}

test('the kernels give the pixels and cycles of the plain model, for any registers and list', () => {
  fc.assert(
    fc.property(settings, fc.integer(), list, (values, seed, words) =>
      expectSame(values, seed, words.flat(), 90 * 24),
    ),
    { numRuns: 500 },
  );
});

test.each([0, 1, 2, 3, 4, 5])('and on the longest lines, across texture %d', (texture) => {
  const look = { gain: 120, bias: 60, slope: 130, cutoff: 30, brickWidth: 50, brickHeight: 20 };
  const planes = {
    6: 0,
    7: 0,
    8: 0,
    9: 1 << 20,
    10: 531,
    11: 9001,
    12: -477,
    13: 150_000,
    14: 613,
  };
  const rest = { 15: 70_001, 16: 40, 17: 900, 21: 0x1_0000, 22: 9, 23: -900 };
  const words = quad({ 0: 0, 1: 9, 2: 0, 3: 9000, 4: 2047 << 13, 5: 0, ...planes, ...rest });
  expectSame({ ...look, texture, width: 2047, height: 10, options: 1 }, 0x9e37_79b1, words, 20_470);
});
