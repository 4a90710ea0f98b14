import { errorMessage } from './error-message';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  EACCES: 'permission denied',
  EISDIR: 'a folder, not a file',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Such as `boot.bin: no such file`. */
export function describeFileError(path: string, error: unknown): string {
  return `${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessage(error)}`;
}

/** Names the file in whatever `work` throws. */
export function namingFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(describeFileError(path, error), { cause: error });
  }
}
