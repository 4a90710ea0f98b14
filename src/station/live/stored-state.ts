import { rename } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { errorMessage } from '../error-message';
import {
  formatVersioned,
  parseVersioned,
  readStoredText,
  writeAtomically,
} from '../show/versioned-json';
import type { JsonFormat, StoredFileError } from '../show/versioned-json';
import { Autosaver } from './autosaver';
import type { Notify } from './notices';
import { unusedPath } from './unused-path';

/** A value that is kept in a file of the station's own, and saved whenever it changes. */
export class StoredState<T extends object> {
  value: T;
  private writable = true;
  private readonly listeners: ((value: T, before: T | null) => void)[] = [];
  private readonly saver: Autosaver;

  private constructor(format: JsonFormat<T>, path: string, notify: Notify) {
    this.value = format.schema.parse({});
    this.saver = new Autosaver(
      () => writeAtomically(path, formatVersioned(format, this.value)),
      (error) => error && notify('error', `Cannot save ${path}: ${errorMessage(error)}`),
    );
  }

  /** A damaged file is set aside, and a newer one is left alone; either way the defaults apply. */
  static async open<T extends object>(
    format: JsonFormat<T>,
    path: string,
    notify: Notify,
  ): Promise<StoredState<T>> {
    const state = new StoredState(format, path, notify);
    try {
      state.value = parseVersioned(format, await readStoredText(path), path);
    } catch (error) {
      const { reason, message } = error as StoredFileError;
      if (reason === 'missing') return state;
      const aside = unusedPath(dirname(path), basename(path), '.damaged');
      state.writable =
        reason === 'damaged' &&
        (await rename(path, aside).then(
          () => true,
          () => false,
        ));
      const outcome = state.writable ? `It is now ${aside}` : 'It will not be changed';
      notify('warning', `${message}. ${outcome}; the defaults apply.`);
    }
    return state;
  }

  update(changes: Partial<T>): void {
    const before = this.value;
    this.value = { ...before, ...changes };
    if (this.writable) this.saver.changed();
    this.listeners.forEach((listener) => listener(this.value, before));
  }

  /** Calls the listener now, and after every update. */
  watch(listener: (value: T, before: T | null) => void): void {
    this.listeners.push(listener);
    listener(this.value, null);
  }

  /** Calls the listener now, and whenever this field is replaced. */
  watchField<K extends keyof T>(key: K, listener: (value: T[K]) => void): void {
    this.watch((value, before) => {
      if (value[key] !== before?.[key]) listener(value[key]);
    });
  }

  flush(): Promise<void> {
    return this.saver.flush();
  }
}
