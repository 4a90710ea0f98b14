import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { MAX_MODEL_BYTES, MAX_MODEL_TRIANGLES, type Mesh } from '../../../src/patch/solids';
import { formatDiagnostic, loadPatchText } from '../../../src/station/patch-file';
import { meshOf } from '../../../src/station/solid/mesh';
import { parseObj } from '../../../src/station/solid/obj';
import { scratchFolder } from '../../support/scratch-folder';

const UNIT = 1 << 14;
const CORNERS = 'v 0 0 0\nv 4 0 0\nv 0 3 0\n';
const TRIANGLE = `${CORNERS}f 1 2 3\n`;

const read = (text: string) => meshOf(parseObj(text));
const vertexOf = ({ vertices }: Mesh, index: number) =>
  [...vertices.subarray(6 * index, 6 * index + 6)].map((value) => value / UNIT);

/** Of each triangle, seen along z; positive for anticlockwise. */
function areasOf(mesh: Mesh) {
  return Array.from({ length: mesh.triangles.length / 3 }, (_, index) => {
    const [a, b, c] = [0, 1, 2].map((at) => vertexOf(mesh, mesh.triangles[3 * index + at]));
    return ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  });
}

test('a model is centred and scaled, and faces the way that it is wound', () => {
  const mesh = read(TRIANGLE);
  const vertices = [0, 1, 2].map((index) =>
    vertexOf(mesh, index)
      .map((value) => +value.toFixed(2))
      .join(' '),
  );
  expect(vertices.sort()).toEqual([
    '-0.96 -0.72 0 0 0 1',
    '-0.96 0.72 0 0 0 1',
    '0.96 -0.72 0 0 0 1',
  ]);
  expect(areasOf(mesh)[0]).toBeGreaterThan(0);
  expect(vertexOf(read(`${CORNERS}f 3 2 1`), 0)[5]).toBe(-1);
});

test.each([
  ['Windows line ends and an end-of-file mark', `${TRIANGLE.replaceAll('\n', '\r\n')}\x1a`],
  ['old Mac line ends', TRIANGLE.replaceAll('\n', '\r')],
  [
    'capitals, tabs and comments',
    `# f 9 9 9 \\\n${TRIANGLE.toUpperCase().replaceAll(' ', ' \t').replaceAll('\n', ' # x\n')}`,
  ],
  ['a continued line', `${CORNERS}f 1 \\ \n2 3`],
  ['indices from the end', `${CORNERS}f -3 -2 -1`],
  [
    'materials, groups and texture coordinates',
    `mtllib a b.mtl\no Thé\n${CORNERS}vt 0 1\ns off\nl 1 2\nf 1/1 2/1 3/1/`,
  ],
  ['colours, weights and exponents', 'v 0 0 0 1\nv +.4E1 0. -0 1 0 0\nv 0 30e-1 0\nf 1 2 3'],
  ['other units', 'v 1e6 0 7\nv 1000000.004 0 7\nv 1e6 0.003 7\nf 1 2 3'],
  ['undefined normals', `${CORNERS}vn -nan(ind) nan nan\nvn -1.#IND00 0 0\nf 1//1 2//2 3//1`],
  ['a face with no area', `${TRIANGLE}f 1 1 2`],
])('%s change nothing', (_, text) => expect(read(text)).toEqual(read(TRIANGLE)));

test('a concave face keeps its notch', () => {
  const areas = areasOf(read('v 4 3 0\nv 2 1 0\nv 0 3 0\nv 0 0 0\nv 4 0 0\nf 1 2 3 4 5'));
  expect(Math.min(...areas)).toBeGreaterThan(0);
  expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(8 * 0.48 ** 2, 3);
});

test('a gentle fold is shaded smoothly and a sharp one is not, unless the file gives normals', () => {
  const fold = (height: number, faces = 'f 1 2 3\nf 2 1 4') =>
    read(`${CORNERS}v 0 -3 ${height}\nvn 0 0 1\nvn 0 0.1 1\n${faces}`).vertices.length / 6;
  expect([fold(1), fold(5)]).toEqual([4, 6]);
  expect(fold(1, 'f 1//1 2//1 3//1\nf 2//2 1//2 4//2')).toBe(6);
  expect(fold(5, 'f 1//1 2//1 3//1\nf 2//1 1//1 4//1')).toBe(4);
});

test.each([
  ['', 'it has no faces'],
  ['v 1 2', 'line 1: a vertex needs three numbers, and this has 2'],
  ['\nv 1,5 2 3', 'line 2: "1,5" is not a number that a model can hold: decimals need a point'],
  ['v 1e39 2 3', 'line 1: "1e39" is not a number'],
  [`${CORNERS}f 1 2`, 'line 4: a face needs three corners'],
  [`${CORNERS}f 0 1 2`, 'line 4: there is no vertex "0": those above are 1 to 3'],
  [`${CORNERS}f 1 2 -4`, 'line 4: there is no vertex "-4"'],
  [`${CORNERS}f 1//1 2 3`, 'line 4: there is no normal "1": there is none above'],
  [`${CORNERS}f 1 2 c`, 'line 4: "c" is not a corner'],
  [`${CORNERS}f 1 2 2`, 'none of its faces has any area'],
  [`${CORNERS}f${' 1'.repeat(257)}`, 'line 4: a face may have at most 256 corners'],
  [
    CORNERS + 'f 1 2 3\n'.repeat(MAX_MODEL_TRIANGLES + 1),
    'line 10004: the model has more than 10000 triangles',
  ],
  ['v 0 0 0\n'.repeat(100_001), 'line 100001: the model has more than 100000 vertex lines'],
  ['<!DOCTYPE html>', 'line 1: "<!DOCTYPE" does not begin a statement'],
  ['d\x86\x03\0\0', 'it is not a text file'],
])('bad file %# is refused with its cause', (text, message) =>
  expect(() => read(text)).toThrow(message),
);

test('any text gives a mesh that the firmware can trust, or a cause', () => {
  const number = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.float({ noNaN: true, noDefaultInfinity: true }),
  );
  const point = (keyword: string) =>
    fc.tuple(number, number, number).map((numbers) => `${keyword} ${numbers.join(' ')}\n`);
  const corner = fc.tuple(
    fc.constantFrom(1, 2, 3, 4, -1, -2),
    fc.constantFrom('', '/9', '//1', '//-1'),
  );
  const face = fc
    .array(corner, { minLength: 3, maxLength: 9 })
    .map((corners) => `f ${corners.map((parts) => parts.join('')).join(' ')}\n`);
  const start = fc.tuple(point('v'), point('v'), point('v'), point('v'), point('vn'), face);
  const junk = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.constantFrom('', '', '', '\\\n', '/', '#', 'e9'),
  );
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(
      start,
      fc.array(fc.oneof(point('v'), point('vn'), face)),
      junk,
      fc.nat(),
      (start, rest, junk, place) => {
        const text = [...start, ...rest].join('');
        let mesh: Mesh;
        try {
          mesh = read(text.slice(0, place % text.length) + junk + text.slice(place % text.length));
        } catch (error) {
          outcomes.add('refused');
          return expect((error as Error).message).toMatch(/^(line \d+: (a |the|")|it |none of)/);
        }
        outcomes.add('read');
        expect(Math.max(...mesh.triangles)).toBeLessThan(mesh.vertices.length / 6);
        expect(mesh.vertices.length / 6).toBeLessThanOrEqual(mesh.triangles.length);
        expect(Math.max(...mesh.vertices.map(Math.abs))).toBeLessThanOrEqual(1.201 * UNIT);
      },
    ),
    { numRuns: 1500 },
  );
  expect(outcomes.size).toBe(2);
});

describe.each([
  ['fnp', (path: string) => `decay = 1\nsolidfile2=${path}\n`],
  ['milk', (path: string) => `[preset00]\nSolidFile2="${path}"\n`],
])('a .%s patch', (dialect, naming) => {
  const folder = scratchFolder();
  const load = (path: string) => loadPatchText(naming(path), join(folder, `a.${dialect}`));

  test('finds its model in any letter case and encoding', async () => {
    writeFileSync(join(folder, 'My Model.OBJ'), Buffer.from(`\ufeff${TRIANGLE}`, 'utf16le'));
    const { patch, diagnostics } = await load('.\\my model.obj');
    expect(diagnostics).toEqual([]);
    expect(patch?.models).toMatchObject([{ layer: 1, mesh: read(TRIANGLE) }]);
  });

  test.each([
    ['absent.obj', 'there is no such file'],
    ['bad.obj', 'line 4: there is no vertex "7": those above are 1 to 3'],
    ['huge.obj', `it has ${MAX_MODEL_BYTES + 1} bytes, and the limit is ${MAX_MODEL_BYTES}`],
  ])('does not play with %s', async (name, cause) => {
    for (const file of ['bad.obj', 'huge.obj'])
      writeFileSync(join(folder, file), `${CORNERS}f 1 2 7`);
    truncateSync(join(folder, 'huge.obj'), MAX_MODEL_BYTES + 1);
    const { patch, diagnostics } = await load(name);
    expect(patch).toBeNull();
    expect(diagnostics.map((each) => formatDiagnostic('a', each))).toEqual([
      `a:2:12: error: cannot use the model "${name}": ${cause}`,
    ]);
  });
});
