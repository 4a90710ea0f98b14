import { EventEmitter } from 'node:events';
import { rm } from 'node:fs/promises';
import { basename, dirname, extname } from 'node:path';
import { errorMessage } from '../error-message';
import type { ShowFileState } from '../protocol/show';
import { newShow } from '../show/show';
import type { Show } from '../show/show';
import { formatShow, isPerPath, loadShow, saveShow, SHOW_EXTENSION } from '../show/show-file';
import { readStoredText, writeAtomically } from '../show/versioned-json';
import type { StoredFileError } from '../show/versioned-json';
import { Autosaver } from './autosaver';
import type { Notify } from './notices';
import { unusedPath } from './unused-path';

const UNDO_DEPTH = 50;

type Undoable = Pick<Show, 'setList' | 'bindings' | 'faders' | 'cues'>;

interface DocumentEvents {
  /** Another show has taken this one's place. */
  opened: [Show];
  edited: [Show];
  /** Its path, or whether it is saved, has changed. */
  file: [];
}

const stem = (path: string): string => basename(path, extname(path));

/** The open show and its file, which every change is written to by itself. */
export class ShowDocument extends EventEmitter<DocumentEvents> {
  show: Show = newShow();
  path = '';
  /** The file's text as we last saw it; null before it exists. */
  private textOnDisk: string | null = null;
  private history: Undoable[] = [];
  private readonly saver: Autosaver;

  constructor(
    private readonly untitledFolder: string,
    private readonly notify: Notify,
  ) {
    super();
    this.saver = new Autosaver(
      () => this.write(),
      (error) => {
        if (error) notify('error', `The show could not be saved: ${errorMessage(error)}`);
        this.emit('file');
      },
    );
  }

  get exists(): boolean {
    return this.textOnDisk !== null;
  }

  get fileState(): ShowFileState {
    return {
      name: stem(this.path),
      path: this.path,
      untitled: dirname(this.path) === this.untitledFolder,
      saved: this.saver.state,
      canUndo: this.history.length > 0,
    };
  }

  /** Begins a show that has no file yet; its first change gives it one among the station's. */
  async begin(show: Show, name = 'Untitled'): Promise<void> {
    await this.leave();
    this.replace(show, unusedPath(this.untitledFolder, name, SHOW_EXTENSION), null);
  }

  /** If the file cannot be read, this throws and the open show stays. */
  async open(path: string): Promise<void> {
    await this.flush();
    const { show, warnings } = await loadShow(path);
    warnings.forEach((warning) => this.notify('warning', warning));
    if (isPerPath(path)) {
      await this.begin(show, stem(path));
      this.saver.changed();
      return;
    }
    const text = await readStoredText(path);
    await this.leave();
    this.replace(show, path, text);
  }

  async saveAs(chosen: string): Promise<void> {
    const path = chosen.toLowerCase().endsWith(SHOW_EXTENSION) ? chosen : chosen + SHOW_EXTENSION;
    await this.flush();
    const { show, fileState: before } = this;
    await saveShow(path, show);
    this.path = path;
    this.textOnDisk = formatShow(show, path);
    this.saver.changed();
    await this.flush();
    if (before.untitled && before.path !== path) await rm(before.path, { force: true });
  }

  edit(changes: Partial<Show>): void {
    const { setList, bindings, faders, cues } = this.show;
    const before: Undoable = { setList, bindings, faders, cues };
    const keys = Object.keys(before) as (keyof Undoable)[];
    if (keys.some((key) => key in changes && changes[key] !== before[key]))
      this.history = [...this.history.slice(1 - UNDO_DEPTH), before];
    this.change(changes);
  }

  /** Takes back the last change to the set list, the bindings, the faders or the cues. */
  undo(): void {
    const before = this.history.pop();
    if (before) this.change(before);
  }

  flush(): Promise<void> {
    return this.saver.flush();
  }

  /** Makes sure that the show is on disk before it is let go, if need be as a copy. */
  async leave(): Promise<void> {
    await this.flush();
    if (this.saver.state !== 'failed') return;
    this.moveTo(unusedPath(this.untitledFolder, stem(this.path), SHOW_EXTENSION));
    await this.flush();
    this.notify('warning', `The show's changes are kept in ${this.path}.`);
  }

  private change(changes: Partial<Show>): void {
    this.show = { ...this.show, ...changes };
    this.saver.changed();
    this.emit('edited', this.show);
    this.emit('file');
  }

  private replace(show: Show, path: string, text: string | null): void {
    this.show = show;
    this.path = path;
    this.textOnDisk = text;
    this.history = [];
    this.emit('opened', show);
    this.emit('file');
  }

  private moveTo(path: string): void {
    this.path = path;
    this.textOnDisk = null;
  }

  private async write(): Promise<void> {
    const found = await readStoredText(this.path).catch((error: StoredFileError) => {
      if (error.reason !== 'missing') throw error;
      return null;
    });
    if (found !== null && found !== this.textOnDisk) {
      const theirs = this.path;
      this.moveTo(unusedPath(dirname(theirs), `${stem(theirs)} copy`, SHOW_EXTENSION));
      const outcome = `It was left alone, and the show is now saved as ${this.path}.`;
      this.notify('warning', `Another program changed ${theirs}. ${outcome}`);
    }
    const text = formatShow(this.show, this.path);
    await writeAtomically(this.path, text);
    this.textOnDisk = text;
  }
}
