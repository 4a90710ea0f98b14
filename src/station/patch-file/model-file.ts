import { MAX_MODEL_BYTES, type Mesh } from '../../patch/solids';
import { decodeText } from '../decode-text';
import { meshOf } from '../solid/mesh';
import { parseObj } from '../solid/obj';
import { fileBeside } from './image-file';
import { readLimited } from './read-limited';

/** Reads the OBJ file that a patch names. Throws the cause alone. */
export async function readModel(
  patchPath: string,
  written: string,
): Promise<{ file: string; mesh: Mesh }> {
  const file = await fileBeside(patchPath, written);
  return { file, mesh: meshOf(parseObj(decodeText(await readLimited(file, MAX_MODEL_BYTES)))) };
}
