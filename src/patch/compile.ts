// Patch text to a CompiledPatch. Pure: it runs in a browser too.
import type { Dialect } from './built-ins';
import type { CompiledPatch, CompileResult } from './compiled-patch';
import { Diagnostics, LimitError, SourceError } from './diagnostics';
import { translateFnp } from './fnp/front-end';
import type { FrontEnd } from './front-end';
import { Lowering } from './ir/lower';
import { SlotAllocator } from './ir/slots';
import { MAX_FILE_BYTES } from './limits';
import { link } from './lm32/link';
import { translateMilk } from './milk/front-end';

const FRONT_ENDS: Record<Dialect, FrontEnd> = { fnp: translateFnp, milk: translateMilk };

/** By the file's extension, in any letter case. */
export function dialectOf(fileName: string): Dialect | null {
  if (/\.fnp$/i.test(fileName)) return 'fnp';
  return /\.milk$/i.test(fileName) ? 'milk' : null;
}

/** The byte-order mark before the text, and the padding that old editors leave after it. */
function withoutMarks(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text.slice(text.startsWith('\uFEFF') ? 1 : 0, end);
}

function build(text: string, dialect: Dialect, diagnostics: Diagnostics): CompiledPatch {
  if (text.length > MAX_FILE_BYTES)
    throw new LimitError(`the patch is longer than ${MAX_FILE_BYTES} characters`);
  const slots = new SlotAllocator();
  const { program, ...description } = FRONT_ENDS[dialect](text, slots, diagnostics);
  const variableSlots = description.variables.reduce((end, { slot }) => Math.max(end, slot + 1), 0);
  return {
    dialect,
    ...description,
    variableSlots,
    ...link(program, slots, new Lowering(dialect === 'milk')),
  };
}

/** Whatever the text, the outcome is a patch or an error among the diagnostics. */
export function compilePatch(text: string, dialect: Dialect): CompileResult {
  const source = withoutMarks(text);
  const diagnostics = new Diagnostics(source.slice(0, MAX_FILE_BYTES));
  try {
    return { patch: build(source, dialect, diagnostics), diagnostics: diagnostics.list };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    diagnostics.error(error.message, error.span);
    return { patch: null, diagnostics: diagnostics.list };
  }
}
