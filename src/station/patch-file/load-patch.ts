import type { Dialect } from '../../patch/built-ins';
import { compilePatch, dialectOf } from '../../patch/compile';
import type { CompileResult, Diagnostic, ImageReference } from '../../patch/compiled-patch';
import { inTextOrder, quote } from '../../patch/diagnostics';
import { MAX_FILE_BYTES, MAX_PIXELS_OF_ALL_IMAGES } from '../../patch/limits';
import type { Mesh, ModelReference } from '../../patch/solids';
import { decodeText } from '../decode-text';
import { errorMessage } from '../error-message';
import { findImage } from './image-file';
import { readModel } from './model-file';
import { readLimited } from './read-limited';

export interface PatchText {
  readonly text: string;
  readonly dialect: Dialect;
  /** Of its models, in their order. Absent if it has none. */
  readonly meshes?: readonly Mesh[];
}

export interface LoadedPatch extends CompileResult {
  readonly file: string;
  /** Absent if the file could not be read. */
  readonly source?: PatchText;
  /** Those that were found, with absolute paths. */
  readonly images: readonly ImageReference[];
}

const NOT_A_PATCH = "a patch's name must end in .fnp or .milk";

const errorAt = (line: number, column: number, message: string): Diagnostic => ({
  severity: 'error',
  line,
  column,
  length: 1,
  message,
});

const refused = (file: string, message: string): LoadedPatch => ({
  file,
  patch: null,
  diagnostics: [errorAt(1, 1, message)],
  images: [],
});

/** Compiles text as if it were in `file`. Whatever is wrong is among the diagnostics. */
export async function loadPatchText(text: string, file: string): Promise<LoadedPatch> {
  const dialect = dialectOf(file);
  if (!dialect) return refused(file, NOT_A_PATCH);
  const { patch, diagnostics } = compilePatch(text, dialect);
  const images: ImageReference[] = [];
  const errors: Diagnostic[] = [];
  let pixelsLeft = MAX_PIXELS_OF_ALL_IMAGES;
  for (const image of patch?.images ?? []) {
    try {
      const { path, pixels } = await findImage(file, image.path);
      if ((pixelsLeft -= pixels) < 0)
        throw new Error(`the images together have more than ${MAX_PIXELS_OF_ALL_IMAGES} pixels`);
      images.push({ ...image, path });
    } catch (error) {
      const message = `cannot use the image ${quote(image.path)}: ${errorMessage(error)}`;
      errors.push(errorAt(image.line, image.column, message));
    }
    if (pixelsLeft < 0) break;
  }
  const models: Required<ModelReference>[] = [];
  for (const model of patch?.models ?? []) {
    try {
      models.push({ ...model, ...(await readModel(file, model.path)) });
    } catch (error) {
      const message = `cannot use the model ${quote(model.path)}: ${errorMessage(error)}`;
      errors.push(errorAt(model.line, model.column, message));
    }
  }
  return {
    file,
    source: { text, dialect, ...(models.length > 0 && { meshes: models.map(({ mesh }) => mesh) }) },
    patch: patch && errors.length === 0 ? { ...patch, models } : null,
    diagnostics: inTextOrder([...diagnostics, ...errors]),
    images,
  };
}

/** Reads and compiles a patch. A file that cannot be read is an error among the diagnostics. */
export async function loadPatchFile(file: string): Promise<LoadedPatch> {
  if (!dialectOf(file)) return refused(file, NOT_A_PATCH);
  let bytes: Buffer;
  try {
    bytes = await readLimited(file, MAX_FILE_BYTES);
  } catch (error) {
    return refused(file, `cannot read the patch: ${errorMessage(error)}`);
  }
  return loadPatchText(decodeText(bytes), file);
}

/** In the form that editors and terminals turn into a link. */
export function formatDiagnostic(file: string, diagnostic: Diagnostic): string {
  const { line, column, severity, message } = diagnostic;
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}
