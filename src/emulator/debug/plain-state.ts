// Copies of plain data, as a Stateful part's `state` is, and the way back.

export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

type Fields = Record<string, unknown>;

/** The order is part of the snapshot format. */
export const TYPED_ARRAYS = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
] as const;

const pinned = new WeakSet<object>();

export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value);
}

/** An index into TYPED_ARRAYS. By name, since Node's Buffer and other realms have other classes. */
export function typeIndexOf(array: TypedArray): number {
  return TYPED_ARRAYS.findIndex(({ name }) => name === array[Symbol.toStringTag]);
}

export function bytesOf({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function sameElements(a: TypedArray, b: TypedArray): boolean {
  const view = (array: TypedArray, wide: boolean): Int32Array | Uint8Array =>
    wide ? new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4) : bytesOf(array);
  if (a.length !== b.length || a[Symbol.toStringTag] !== b[Symbol.toStringTag]) return false;
  const wide = (a.byteOffset | b.byteOffset | a.byteLength) % 4 === 0;
  const [left, right] = [view(a, wide), view(b, wide)];
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

/** A deep copy. It shares the typed arrays of an `earlier` copy where they have not changed. */
export function copyState<T>(value: T, earlier?: unknown): T {
  if (typeof value !== 'object' || value === null) return value;
  if (isTypedArray(value)) {
    if (isTypedArray(earlier) && sameElements(value, earlier)) return earlier as T;
    return new TYPED_ARRAYS[typeIndexOf(value)](bytesOf(value).slice().buffer) as T;
  }
  const before = (earlier ?? {}) as Fields;
  if (Array.isArray(value)) return value.map((each, index) => copyState(each, before[index])) as T;
  if (Symbol.iterator in value) throw new TypeError('state must be plain data, not a Map or a Set');
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => [name, copyState(each, before[name])]),
  ) as T;
}

/**
 * Marks all that a new part's state holds as fixed in place, because the part may keep references
 * to it. What comes into the state later may belong to the host, so a restore never writes to it.
 */
export function pinState(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  pinned.add(value);
  if (!isTypedArray(value)) Object.values(value).forEach(pinState);
}

/** Returns the equal of `saved`: `current`, overwritten, if that is pinned, and otherwise a copy. */
export function restoreState(current: unknown, saved: unknown): unknown {
  if (!pinned.has(current as object) || typeof saved !== 'object' || saved === null)
    return copyState(saved, current);
  if (isTypedArray(current)) {
    if (!isTypedArray(saved) || saved.length !== current.length) return copyState(saved);
    current.set(saved);
    return current;
  }
  const [target, source] = [current as Fields, saved as Fields];
  if (Array.isArray(current)) current.length = (saved as unknown[]).length;
  else
    for (const name of Object.keys(target))
      if (!(name in source)) Reflect.deleteProperty(target, name);
  for (const name of Object.keys(source)) target[name] = restoreState(target[name], source[name]);
  return current;
}
