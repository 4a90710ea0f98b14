import fc from 'fast-check';
import { HOT_BATCHED, HOT_SERIAL } from '../../../src/emulator/pfpu/fast-runner';
import { Opcode, OPERATIONS, PROGRAM_WORDS } from '../../../src/emulator/pfpu/isa';
import { PlanRunner } from '../../../src/emulator/pfpu/plan-runner';
import { type Program, Rig } from './rig';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 100);
const SCRAP = 0x4100_0000;
const plain = new Rig('interpreter');
const fast = new Rig('jit');
const fastRuns = jest.spyOn(PlanRunner.prototype, 'run');

const int = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const COMPUTING = Object.values(Opcode).filter((opcode) => OPERATIONS[opcode].latency > 0);

/** Patterns that meet: equal and nearby exponents, and fractions at the edges of rounding. */
const pattern = fc.oneof(
  int(-(2 ** 31), 2 ** 31 - 1),
  int(-9000, 9000),
  fc
    .tuple(
      int(0, 1),
      fc.oneof(fc.constantFrom(0, 1, 126, 127, 127, 128, 254, 255), int(100, 185)),
      fc.oneof(fc.constantFrom(0, 0, 1, 2, 0x40_0000, 0x7f_fffe, 0x7f_ffff), int(0, 0x7f_ffff)),
    )
    .map(([sign, exponent, fraction]) => (sign << 31) | (exponent << 23) | fraction),
);
const patterns = (count: number) => fc.array(pattern, { minLength: count, maxLength: count });

/** Returns how many vertices took the fast path. */
function expectSameResult(
  program: Program,
  registers: number[],
  width: number,
  height: number,
  address?: number,
): number {
  fastRuns.mockClear();
  const [want, got] = [plain, fast].map((rig) => {
    rig.load(program);
    rig.setRegisters(2, registers);
    return rig.run(width, height, address);
  });
  expect(got).toEqual(want);
  return fastRuns.mock.lastCall?.[2] ?? 0;
}

/** One operation, and a wait for its result. */
function step(opcode: Opcode, a: number, b: number, destination: number): Program {
  const wait = Array.from({ length: OPERATIONS[opcode].latency - 1 }, () => ({}));
  return [{ opcode, a, b }, ...wait, { destination }];
}

const vectout = (a: number, b: number, destination = 0): Program => [
  { opcode: Opcode.VECTOUT, a, b },
  { destination },
];

describe('the fast path equals the interpreter', () => {
  // A ring of registers turns by one place at each vertex, and feeds the operation new operands.
  const RING = 101;
  const turnRing = Array.from({ length: RING + 3 }, (_, n) => ({
    opcode: n <= RING ? Opcode.COPY : Opcode.NOP,
    a: 2 + n,
    destination: n === 2 ? 2 + RING : n > 2 ? n - 1 : 0,
  }));

  describe.each(COMPUTING.map((opcode) => [OPERATIONS[opcode].mnemonic, opcode] as const))(
    '%s',
    (_, opcode) => {
      it('in a batch and in a recurrence', () => {
        // R121 is read before it is written, so its operation is compiled; R120's is not.
        const program = [
          ...step(opcode, 3, 4, 120),
          ...step(Opcode.COPY, 121, 0, 122),
          ...step(opcode, 4, 3, 121),
          ...turnRing,
          ...vectout(120, 122),
        ];
        fc.assert(
          fc.property(patterns(RING), (ring) => {
            expectSameResult(program, ring, RING + 2, 1);
          }),
          { numRuns: RUNS / 2 },
        );
        expect(fastRuns.mock.lastCall?.[2]).toBe(RING + 1);
      });
    },
  );

  const mesh = fc
    .tuple(int(9, 128), int(0, 3))
    .map(([width, more]) => [width, Math.ceil(HOT_BATCHED / width) + more]);

  const register = fc.oneof(int(0, 5), int(0, 40));
  const anyOpcode = fc.constantFrom(Opcode.NOP, Opcode.NOP, Opcode.NOP, ...COMPUTING);
  const word = fc.record({ opcode: anyOpcode, a: register, b: register, destination: register });
  const words = fc.array(word, { maxLength: 60, size: 'max' });

  it('on meshes too small to batch', () => {
    fc.assert(
      fc.property(
        words,
        word,
        patterns(40),
        int(1, 3),
        int(1, 2),
        (body, last, registers, width, height) => {
          const program = [...body, ...vectout(last.a, last.b, last.destination)];
          fast.load(program);
          for (let done = 0; done < HOT_SERIAL; done += 7) {
            fast.start(7, 1, SCRAP);
            fast.machine.run(1000);
          }
          expect(expectSameResult(program, registers, width, height)).toBe(width * height);
        },
      ),
      { numRuns: RUNS },
    );
  });

  it('on arbitrary words, with collisions, stray writes and carried registers', () => {
    fc.assert(
      fc.property(words, word, patterns(40), mesh, (body, last, registers, [width, height]) => {
        const program = [...body, ...vectout(last.a, last.b, last.destination)];
        expect(expectSameResult(program, registers, width, height)).toBe(width * height - 1);
      }),
      { numRuns: 2 * RUNS },
    );
  });

  it('on programs whose vertices are independent', () => {
    const operations = fc.array(fc.tuple(fc.constantFrom(...COMPUTING), fc.nat(), fc.nat()), {
      maxLength: 50,
      size: 'max',
    });
    fc.assert(
      fc.property(operations, patterns(6), mesh, (chosen, registers, [width, height]) => {
        const program = [
          ...step(Opcode.I2F, 0, 0, 8),
          ...step(Opcode.I2F, 1, 0, 9),
          ...chosen.flatMap(([opcode, a, b], n) =>
            step(opcode, 9 + n - (a % 4), b % (10 + n), 10 + n),
          ),
          ...vectout(9 + chosen.length, 8 + chosen.length),
        ];
        expect(expectSameResult(program, registers, width, height)).toBe(width * height - 1);
      }),
      { numRuns: RUNS },
    );
  });

  it('on the longest program, whose last result takes its destination from word 0', () => {
    const program: Program = Array.from({ length: PROGRAM_WORDS - 1 }, (_, pc) => ({
      opcode: Opcode.TSIGN,
      a: (7 * pc) % 128,
      b: (11 * pc) % 128,
      destination: 2 + (pc % 126),
    }));
    program.push({ opcode: Opcode.VECTOUT, a: 2, b: 30 });
    const registers = fc.sample(patterns(126), 1)[0];
    expect(expectSameResult(program, registers, 16, 16)).toBe(255);
  });

  it('on a mesh that runs off the end of SDRAM', () => {
    expect(expectSameResult(vectout(0, 1), [], 32, 16, 0x47ff_e000)).toBe(0);
  });

  it('leaves a program to the interpreter until it is hot, and keeps it while others run', () => {
    const program = (register: number) => [
      ...step(Opcode.FADD, 0, register, 99),
      ...vectout(99, 1),
    ];
    const sixteen = (register: number) => expectSameResult(program(register), [], 4, 4);
    for (let round = 1; round < HOT_BATCHED / 16; round++)
      expect([50, 51].map(sixteen)).toEqual([0, 0]);
    expect([50, 51, 52, 50].map(sixteen)).toEqual([15, 15, 0, 15]);
  });
});
