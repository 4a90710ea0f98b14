import { EVERYTHING, search, searchable } from '../../src/renderer/views/perform/library-search';

const folder = (source: string, ...patches: string[]) => ({
  source,
  patches,
  removable: true,
  problem: null,
});
const library = [
  folder('builtin:', 'builtin:Blue Nébula.fnp'),
  folder('/home/blue', '/home/blue/Rovastar/Red.milk', '/home/blue/Sea (v2).milk'),
];

test.each([
  ['nebula BLUE', ['builtin:Blue Nébula.fnp']],
  ['blue', ['builtin:Blue Nébula.fnp']],
  ['rovastar', ['/home/blue/Rovastar/Red.milk']],
  ['(v2', ['/home/blue/Sea (v2).milk']],
])('"%s" is matched against names and subfolders', (query, found) => {
  expect(search(searchable(library, EVERYTHING), query)).toEqual(found);
});
