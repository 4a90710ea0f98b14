// Structures of big-endian 32-bit words, described once for both TypeScript and C.

export interface Field {
  /** A C type of one word, or a structure. */
  readonly type: string | Struct;
  /** Makes the field an array. */
  readonly count?: number;
  readonly note?: string;
}

export interface Struct {
  readonly name: string;
  readonly fields: Readonly<Record<string, Field>>;
}

type Element<F extends Field> = F['type'] extends Struct ? Values<F['type']> : number;

export type Values<S extends Struct> = {
  -readonly [Name in keyof S['fields']]: S['fields'][Name] extends { count: number }
    ? Element<S['fields'][Name]>[]
    : Element<S['fields'][Name]>;
};

const WORD = 4;

function elementSize({ type }: Field): number {
  return typeof type === 'string' ? WORD : sizeOf(type);
}

export function sizeOf(struct: Struct): number {
  return Object.values(struct.fields).reduce(
    (size, field) => size + elementSize(field) * (field.count ?? 1),
    0,
  );
}

function wordsOf(struct: Struct, values: Record<string, unknown>): number[] {
  const fields = Object.entries(struct.fields);
  return fields.flatMap(([name, field], index) => {
    const elements: unknown[] = [values[name]].flat();
    const words = elements.flatMap((element) =>
      typeof field.type === 'string'
        ? (element as number)
        : wordsOf(field.type, element as Record<string, unknown>),
    );
    const missing = (((field.count ?? 1) - elements.length) * elementSize(field)) / WORD;
    return index === fields.length - 1 ? words : [...words, ...new Array<number>(missing).fill(0)];
  });
}

export function encodeWords(words: ArrayLike<number>): Uint8Array {
  const view = new DataView(new ArrayBuffer(WORD * words.length));
  for (let index = 0; index < words.length; index++) view.setUint32(WORD * index, words[index]);
  return new Uint8Array(view.buffer);
}

/** A short array is filled up with zeros, unless it is the last field. */
export function encode<S extends Struct>(struct: S, values: Values<S>): Uint8Array {
  return encodeWords(wordsOf(struct, values));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Every word is read as unsigned. */
export function decode<S extends Struct>(struct: S, bytes: Uint8Array): Values<S> {
  const view = viewOf(bytes);
  let offset = -WORD;
  const read = (type: Field['type']): unknown => {
    if (typeof type === 'string') return view.getUint32((offset += WORD));
    const values: Record<string, unknown> = {};
    for (const [name, { type: inner, count }] of Object.entries(type.fields))
      values[name] = count ? Array.from({ length: count }, () => read(inner)) : read(inner);
    return values;
  };
  return read(struct) as Values<S>;
}
