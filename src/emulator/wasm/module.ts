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

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;

function name(code: Code, text: string): Code {
  return code.unsigned(text.length).append(Array.from(text, (letter) => letter.charCodeAt(0)));
}

function sized(code: Code, bytes: ArrayLike<number>): Code {
  return code.unsigned(bytes.length).append(bytes);
}

function encodeImports(tableSize: number | undefined, functions: readonly string[]): Code {
  const imports = new Code().unsigned(functions.length + (tableSize === undefined ? 1 : 2));
  functions.forEach((each, type) => name(name(imports, 'env'), each).op(0).unsigned(type));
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
 * Encodes a module that imports the board's memory as `env.memory` and, given a size, a table of
 * functions as `env.table`. Functions are numbered in the order given, after the `imported` ones.
 */
export function encodeModule(
  functions: readonly WasmFunction[],
  tableSize?: number,
  imported: Readonly<Record<string, Signature>> = {},
): Uint8Array {
  const importNames = Object.keys(imported);
  const signatures = [...Object.values(imported), ...functions];
  const types = new Code().unsigned(signatures.length);
  for (const { parameters, results } of signatures)
    sized(sized(types.op(0x60), parameters), results);
  const declarations = new Code().unsigned(functions.length);
  const exported = new Code().unsigned(functions.filter((each) => each.exportAs).length);
  const bodies = new Code().unsigned(functions.length);
  functions.forEach(({ exportAs, locals, body }, position) => {
    const index = importNames.length + position;
    declarations.unsigned(index);
    if (exportAs) name(exported, exportAs).op(0).unsigned(index);
    const whole = new Code().unsigned(locals.length);
    for (const type of locals) whole.op(1).op(type);
    sized(bodies, whole.append(body.bytes).end().bytes);
  });

  const module = new Code().append(HEADER);
  sized(module.op(Section.type), types.bytes);
  sized(module.op(Section.import), encodeImports(tableSize, importNames).bytes);
  sized(module.op(Section.function), declarations.bytes);
  sized(module.op(Section.export), exported.bytes);
  sized(module.op(Section.code), bodies.bytes);
  return module.bytes;
}
