import { closeSync, openSync, writeFileSync } from 'node:fs';
import { describeFileError, namingFile } from '../../file-error';

const BUFFER_SIZE = 1 << 16;

export interface Output {
  write(data: string | Uint8Array): void;
}

/** A file that is written as the run goes. It is opened at once, so that a bad path fails early. */
export class OutputFile implements Output {
  private readonly descriptor: number;
  private text = '';

  constructor(private readonly path: string) {
    try {
      this.descriptor = openSync(path, 'w');
    } catch (error) {
      const isHomeless = (error as NodeJS.ErrnoException).code === 'ENOENT';
      throw new Error(
        isHomeless ? `${path}: its folder does not exist` : describeFileError(path, error),
        { cause: error },
      );
    }
  }

  write(data: string | Uint8Array): void {
    if (typeof data === 'string') this.text += data;
    if (typeof data !== 'string' || this.text.length >= BUFFER_SIZE) this.flush();
    if (typeof data !== 'string') this.put(data);
  }

  flush(): void {
    const { text } = this;
    this.text = '';
    if (text) this.put(text);
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.descriptor);
    }
  }

  private put(data: string | Uint8Array): void {
    namingFile(this.path, () => writeFileSync(this.descriptor, data));
  }
}
