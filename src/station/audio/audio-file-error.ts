/** A file that cannot be played. The message names the file and the cause. */
export class AudioFileError extends Error {
  constructor(path: string, cause: string) {
    super(`${path}: ${cause}`);
    this.name = 'AudioFileError';
  }
}
