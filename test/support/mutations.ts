// Inputs for fuzz tests that are nearly right, and so get past the first check.
import fc from 'fast-check';

function pathsIn(value: unknown): string[][] {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [[]];
  const deeper = Object.entries(value).flatMap(([key, inner]) =>
    pathsIn(inner).map((path) => [key, ...path]),
  );
  return [[], ...deeper];
}

function replaced(value: unknown, [key, ...rest]: string[], leaf: unknown): unknown {
  if (key === undefined) return leaf;
  const holder = value as Record<string, unknown>;
  const copy = Array.isArray(holder) ? [...holder] : { ...holder };
  return Object.assign(copy, { [key]: replaced(holder[key], rest, leaf) });
}

const AWKWARD_VALUES = [
  ...[null, true, [], {}, '', '\0', '__proto__', 'constructor', '<b>', '\ud800'],
  ...[0, -1, 1, 0.5, 7, 513, 2 ** 31, 1e39, 1.7e308, -1.7e308],
];

export function withOneLeafChanged(sample: unknown, ...others: fc.Arbitrary<unknown>[]) {
  const leaf = fc.oneof(fc.constantFrom<unknown>(...AWKWARD_VALUES), ...others);
  return fc
    .tuple(fc.constantFrom(...pathsIn(sample)), leaf)
    .map(([path, value]) => replaced(sample, path, value));
}

export function withTextDamaged(sample: string) {
  const inserted = fc.oneof(
    fc.string({ maxLength: 4 }),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(6), inserted);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
        sample,
      ),
    );
}
