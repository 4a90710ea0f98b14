import { VOCABULARIES } from '../../src/patch/vocabulary';
import { messagesOf, preset } from './support/presets';

const callsOf = (dialect: 'fnp' | 'milk') =>
  [...VOCABULARIES[dialect].functions]
    .map(([name, { parameters }]) => `r = ${name}(${parameters.map(() => 'bass')});`)
    .join(' ');

test('every function that is offered compiles', () => {
  expect(messagesOf(`per_frame: ${callsOf('fnp')}`, 'fnp')).toEqual([]);
  expect(messagesOf(preset({ per_frame_: callsOf('milk') }), 'milk')).toEqual([]);
});

test('every .milk key that is offered is read', () => {
  const lines = VOCABULARIES.milk.labels.map((label) => `${label}1`);
  expect(messagesOf(lines.join('\n'), 'milk')).toEqual([]);
});

test.each([
  ['fnp', 'per_frame: a=1 //x', 'keyword symbol name symbol number comment'],
  ['milk', 'zoom=1\nper_frame_1=a=1 //x', 'keyword number keyword name symbol number comment'],
  ['milk', 'warp_1=`a = 1;\n[preset00]', 'keyword comment comment'],
] as const)('.%s: %j is coloured', (dialect, text, kinds) => {
  expect([...VOCABULARIES[dialect].scan(text)].map(({ kind }) => kind).join(' ')).toBe(kinds);
});
