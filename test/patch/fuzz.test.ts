import fc from 'fast-check';
import type { Dialect } from '../../src/patch/built-ins';
import { compilePatch } from '../../src/patch/compile';
import { VOCABULARIES } from '../../src/patch/vocabulary';
import { milkStatements } from './support/milk-programs';
import { PatchRunner } from './support/patch-runner';

const SAMPLES: Record<Dialect, string> = {
  fnp: `midi "desk" { k = pot(1, 20); } imagefiles = a.png, logo: "b.jpg"
zoom = 1.5 speed = range(k) /* note */
per_frame: q1 = bass > 1 ? sin(time) : q1 % 3 if speed; image1_index = logo // note
per_vertex: rot = min(rad, sqrt(q1)) / -x`,
  milk: `[preset00]\r\nfDecay=0.9\r\nwarp_1=\`shader\r\nper_frame_init_1=memset(0, 2, 9); q1 = $pi;
per_frame_1=loop(3, n += megabuf(n % 9)); zoom = n > 2 ? 1 : pow(bass, .5); // note
per_frame_2=/* note */ q2 = rand(4) | 1
per_pixel_1=old = old * .5 + atan2(y, x); dx = old / rad;
wavecode_0_enabled=1\nwave_0_per_point1=x = sample; y += t1;
shapecode_0_enabled=1\nshapecode_0_num_inst=3\nshape_0_per_frame1=x = instance / 3`,
};
const PUNCTUATION = [...'()[]{}+-*/%^&|=!<>?:,;."\\$`\'\n\r\t \0é', '/*', '*/', '//', '\u{1f3b5}'];
const NUMBERS = ['0', '1', '-1', '.', '1e38', '1e999', '1e-45', '99999999999', '$xffffffffff'];
const AWKWARD_NAMES = ['__proto__', 'constructor', 'toString', 'gmem', '_set', 'if', '#'];

/** Nothing throws; each message lies within the text; and whatever compiles runs to its end. */
function survives(text: string, dialect: Dialect) {
  const { patch, diagnostics } = compilePatch(text, dialect);
  expect(patch === null).toBe(diagnostics.some(({ severity }) => severity === 'error'));
  const lines = text.split(/\r\n?|\n/);
  for (const { line, column, message } of diagnostics) {
    expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
    expect(message).toMatch(/^[^\r\n\0]{10,300}$/);
  }
  const tokens = [...VOCABULARIES[dialect].scan(text)];
  expect(tokens.filter(({ start }, at) => start < (tokens[at - 1]?.end ?? 0))).toEqual([]);
  if (!patch) return;
  const runner = new PatchRunner(patch);
  const values = Object.values(runner.frame({ time: 1, bass: 2 }));
  if (dialect === 'milk') expect(values.filter((value) => !Number.isFinite(value))).toEqual([]);
  runner.mesh(2, 2);
  runner.shape(0);
  if (runner.wave(0)) runner.points(0, [[0, 0.5]]);
}

describe.each(['fnp', 'milk'] as const)('.%s', (dialect) => {
  const { variables, functions, labels } = VOCABULARIES[dialect];
  const word = fc.oneof(
    { arbitrary: fc.constantFrom(...PUNCTUATION), weight: 4 },
    fc.constantFrom(...NUMBERS),
    fc.constantFrom(...AWKWARD_NAMES, ...variables.keys()),
    fc.constantFrom(...functions.keys()).map((name) => `${name}(`),
    fc.constantFrom(...labels).map((label) => `\n${label}`),
  );

  test('the sample is sound', () => {
    expect(compilePatch(SAMPLES[dialect], dialect).patch).not.toBeNull();
    survives(SAMPLES[dialect], dialect);
  });

  test('survives edits to a good patch', () => {
    const pieces = SAMPLES[dialect].match(/\w+|[^]/g)!;
    const edit = fc.tuple(fc.nat(pieces.length), fc.nat(3), word);
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        const edited = [...pieces];
        for (const [at, removed, text] of edits) edited.splice(at, removed, text);
        survives(edited.join(''), dialect);
      }),
      { numRuns: 100 },
    );
  });

  test('survives any words and characters', () => {
    const opening = dialect === 'fnp' ? 'per_frame: a=' : 'per_frame_1=a=';
    const soup = fc.array(fc.oneof(word, fc.string({ unit: 'binary', maxLength: 3 })));
    fc.assert(
      fc.property(soup, (words) => survives(opening + words.join(''), dialect)),
      { numRuns: 100 },
    );
  });
});

test('any sound .milk code runs in any block', () => {
  const blocks = ['per_frame_', 'per_pixel_', 'wave_0_per_point', 'shape_0_per_frame'];
  const code = milkStatements({ inputs: ['x', 'time', 'instance', 'rand(9)', '1e38'], cpu: true });
  const figures = 'wavecode_0_enabled=1\nshapecode_0_enabled=1\nshapecode_0_num_inst=2\n';
  fc.assert(
    fc.property(fc.constantFrom(...blocks), code, (block, statements) =>
      survives(`${figures}${block}1=${statements} x = a; dx = b`, 'milk'),
    ),
    { numRuns: 40 },
  );
});
