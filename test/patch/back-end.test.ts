import fc from 'fast-check';
import { bitsToFloat, evaluate, Opcode } from '../../src/emulator/pfpu/isa';
import { compiled } from './support/patch-runner';
import { playFnp } from './support/presets';

test('the built-in vertex programs are well under the 241 cycles of the original', () => {
  for (const patch of [compiled('', 'fnp'), compiled('[preset00]', 'milk')]) {
    const [usual, ...others] = patch.passes.filter(({ repeated }) => repeated);
    expect(usual.cycles).toBeLessThan(100);
    expect(usual.cycles / usual.instructions).toBeLessThan(1.25);
    for (const { cycles } of others) expect(cycles).toBeLessThan(241);
  }
});

// In a .fnp patch each of these is one bare operation.
const OPERATIONS: [string, Opcode][] = [
  ['osc1 + osc2', Opcode.FADD],
  ['osc1 - osc2', Opcode.FSUB],
  ['osc1 * osc2', Opcode.FMUL],
  ['abs(osc1)', Opcode.FABS],
  ['f2i(osc1)', Opcode.F2I],
  ['i2f(osc1)', Opcode.I2F],
  ['osc1 > osc2', Opcode.ABOVE],
  ['osc1 == osc2', Opcode.EQUAL],
  ['tsign(osc1, osc2)', Opcode.TSIGN],
  ['quake(osc1)', Opcode.QUAKE],
];

test.each([
  ['the CPU', '', 0],
  ['the PFPU', 'table = sin(time)', 1],
])("short code gives the PFPU's bits on %s", (_, more, passes) => {
  const statements = OPERATIONS.map(([expression], at) => `r${at} = ${expression}`);
  const runner = playFnp(`per_frame: ${statements.join(' ')} ${more}`);
  expect(runner.patch.passes.filter(({ program }) => program === 'frame')).toHaveLength(passes);
  const word = fc.integer().filter((bits) => !Number.isNaN(bitsToFloat(bits)));
  const pair = fc.oneof(
    fc.tuple(word, word),
    fc.tuple(word, fc.nat(2 ** 22)).map(([a, low]) => [a, a ^ low ^ (low << 31)]),
  );
  fc.assert(
    fc.property(pair, ([a, b]) => {
      fc.pre(!Number.isNaN(bitsToFloat(b)));
      const frame = runner.frame({ osc1: bitsToFloat(a), osc2: bitsToFloat(b) });
      expect(OPERATIONS.map((_, at) => frame[`r${at}`])).toEqual(
        OPERATIONS.map(([, opcode]) => bitsToFloat(evaluate(opcode, a, b))),
      );
    }),
    { numRuns: 500 },
  );
});
