import { readFile, stat } from 'node:fs/promises';
import { errorMessage } from '../error-message';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission to read it is denied',
};

/** Throws the cause alone. A pipe or a device is refused unopened, since reading it may never end. */
export async function readLimited(path: string, mostBytes: number): Promise<Buffer> {
  try {
    const status = await stat(path);
    if (!status.isFile()) throw new Error('it is not a regular file');
    if (status.size > mostBytes)
      throw new Error(`it has ${status.size} bytes, and the limit is ${mostBytes}`);
    return await readFile(path);
  } catch (error) {
    const known = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw new Error(known ?? errorMessage(error), { cause: error });
  }
}
