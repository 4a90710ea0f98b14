import { MEMORY_PAGES } from '../memory/layout';
import { Code } from './code';

export interface Signature {
  /** Value types. */
  readonly parameters: readonly number[];
  readonly results: readonly number[];
}

export interface WasmFunction extends Signature {
  readonly exportAs?: string;
  /** Numbered after the parameters. */
  readonly locals: readonly number[];
  /** Without the final `end`. */
  readonly body: Code;
}

export interface Linkage {
  /** Of a table of functions, imported as `env.table`. */
  readonly tableSize?: number;
  /** The signatures of the calls through the table. */
  readonly calledTypes?: readonly Signature[];
  /** Functions of the host, imported from `env` and exported again in a form that a table takes. */
  readonly relayed?: Readonly<Record<string, Signature>>;
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;

function name(code: Code, text: string): Code {
  return code.unsigned(text.length).append(Array.from(text, (letter) => letter.charCodeAt(0)));
}

function sized(code: Code, bytes: ArrayLike<number>): Code {
  return code.unsigned(bytes.length).append(bytes);
}

function encodeImports(
  tableSize: number | undefined,
  functions: readonly string[],
  firstType: number,
): Code {
  const imports = new Code().unsigned(functions.length + (tableSize === undefined ? 1 : 2));
  functions.forEach((each, index) =>
    name(name(imports, 'env'), each)
      .op(0)
      .unsigned(firstType + index),
  );
  name(name(imports, 'env'), 'memory').op(2).op(1).unsigned(MEMORY_PAGES).unsigned(MEMORY_PAGES);
  if (tableSize !== undefined)
    name(name(imports, 'env'), 'table')
      .op(1)
      .op(0x70)
      .op(1)
      .unsigned(tableSize)
      .unsigned(tableSize);
  return imports;
}

/**
 * Encodes a module that imports the board's memory as `env.memory`. Functions are numbered in the
 * order given, after the relayed ones.
 */
export function encodeModule(
  functions: readonly WasmFunction[],
  { tableSize, calledTypes = [], relayed = {} }: Linkage = {},
): Uint8Array {
  const importNames = Object.keys(relayed);
  const signatures = [...calledTypes, ...Object.values(relayed), ...functions];
  const types = new Code().unsigned(signatures.length);
  for (const { parameters, results } of signatures)
    sized(sized(types.op(0x60), parameters), results);
  const declarations = new Code().unsigned(functions.length);
  const exportCount = importNames.length + functions.filter((each) => each.exportAs).length;
  const exported = new Code().unsigned(exportCount);
  importNames.forEach((each, index) => name(exported, each).op(0).unsigned(index));
  const bodies = new Code().unsigned(functions.length);
  functions.forEach(({ exportAs, locals, body }, position) => {
    const index = importNames.length + position;
    declarations.unsigned(calledTypes.length + index);
    if (exportAs) name(exported, exportAs).op(0).unsigned(index);
    const whole = new Code().unsigned(locals.length);
    for (const type of locals) whole.op(1).op(type);
    sized(bodies, whole.append(body.bytes).end().bytes);
  });

  const module = new Code().append(HEADER);
  sized(module.op(Section.type), types.bytes);
  sized(module.op(Section.import), encodeImports(tableSize, importNames, calledTypes.length).bytes);
  sized(module.op(Section.function), declarations.bytes);
  sized(module.op(Section.export), exported.bytes);
  sized(module.op(Section.code), bodies.bytes);
  return module.bytes;
}
