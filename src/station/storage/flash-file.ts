// The flash as a file: the chip's 32 MiB and nothing else, as a JTAG programmer reads them.
import { closeSync, fsyncSync, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Flash, FLASH_SIZE } from '../../emulator/devices/flash';
import { describeFileError, namingFile } from '../file-error';
import { writeFileAtomic } from '../load-package';

/** False for a file that is still to be made. A file of another kind is refused. */
function holdsFlash(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats && !statSync(dirname(path), { throwIfNoEntry: false }))
    throw new Error('its folder does not exist');
  if (stats && !stats.isFile()) throw new Error('not a plain file');
  if (stats?.size && stats.size !== FLASH_SIZE)
    throw new Error(`not a flash file: it has ${stats.size} bytes, not ${FLASH_SIZE}`);
  return Boolean(stats?.size);
}

/** Undefined if there is no such file yet. */
export function readFlashFile(path: string): Uint8Array | undefined {
  return namingFile(path, () => (holdsFlash(path) ? readFileSync(path) : undefined));
}

/**
 * Writes each change of the guest's to a file, which is first made from the flash if it is new.
 * A change is in the file before the guest sees it finish, and no other byte is ever rewritten:
 * a kill does what a power cut does to the chip. Returns the function that ends this.
 */
export function keepFlashInFile(
  flash: Flash,
  path: string,
  onFailure: (message: string) => void,
): () => void {
  const file = namingFile(path, () => {
    if (!holdsFlash(path)) writeFileAtomic().sync(path, Buffer.from(flash.dump().buffer));
    return openSync(path, 'r+');
  });
  flash.onChange = (offset, length) => {
    try {
      const bytes = flash.dump(offset, length);
      for (let done = 0; done < length;)
        done += writeSync(file, bytes, done, length - done, offset + done);
    } catch (error) {
      onFailure(describeFileError(path, error));
    }
  };
  return () => {
    flash.onChange = () => {};
    namingFile(path, () => fsyncSync(file));
    closeSync(file);
  };
}
