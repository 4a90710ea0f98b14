import { stat } from 'node:fs/promises';
import { errorMessage } from '../error-message';
import type { BoardPatch, PatchSource } from '../performance/deck';
import { patchPath } from '../show/patch-ref';
import type { PatchRef } from '../show/patch-ref';
import type { Compiled } from './jobs/compile-job';
import { JobPostponed } from './jobs/job-runner';
import type { JobRunner } from './jobs/job-runner';
import type { Notify } from './notices';

const MAX_ENTRIES = 64;
const RECHECK_MS = 1000;

interface Entry {
  value: BoardPatch | Error | 'pending';
  /** The file's size and time when it was compiled. */
  signature: string | null;
  checkedAt: number;
  checking: boolean;
}

/** Compiles patches off the show's thread, and again whenever their files change. */
export class PatchCache implements PatchSource {
  /** In order of last use. */
  private readonly entries = new Map<PatchRef, Entry>();
  /** Edits that have been applied but not saved stand in for their files. */
  private readonly edits = new Map<PatchRef, BoardPatch | 'pending'>();

  constructor(
    private readonly jobs: Pick<JobRunner, 'run'>,
    private readonly notify: Notify,
  ) {}

  get(ref: PatchRef): BoardPatch | Error | 'pending' {
    const edit = this.edits.get(ref);
    if (edit) return edit;
    const entry = this.touch(ref);
    if (!entry.checking && performance.now() - entry.checkedAt > RECHECK_MS)
      void this.refresh(ref, entry);
    // A broken patch may have been mended since.
    return entry.checking && entry.value instanceof Error ? 'pending' : entry.value;
  }

  /** Compiles the editor's text. If it is sound, it takes the patch's place until `dropEdit`. */
  async applyEdit(ref: PatchRef, text: string): Promise<Compiled> {
    const compiled = await this.jobs.run('compileForBoard', patchPath(ref), text);
    if (compiled.ready) this.edits.set(ref, compiled.ready);
    return compiled;
  }

  /** Brings back an edit after a restart; the file does not play meanwhile. */
  async restoreEdit(ref: PatchRef, text: string): Promise<void> {
    this.edits.set(ref, 'pending');
    await this.applyEdit(ref, text).finally(() => {
      if (this.edits.get(ref) === 'pending') this.edits.delete(ref);
    });
  }

  /** Goes back to the file. With `saved`, the edit plays on until the file has been read. */
  dropEdit(ref: PatchRef, saved = false): void {
    const edit = this.edits.get(ref);
    this.edits.delete(ref);
    if (!edit) return;
    this.entries.delete(ref);
    if (saved) this.touch(ref).value = edit;
  }

  /** Keeps a patch from playing until it is changed. */
  condemn(ref: PatchRef, reason: string): void {
    if (this.edits.has(ref)) this.dropEdit(ref);
    else this.touch(ref).value = new Error(reason);
  }

  private touch(ref: PatchRef): Entry {
    const entry = this.entries.get(ref) ?? {
      value: 'pending',
      signature: null,
      checkedAt: -Infinity,
      checking: false,
    };
    this.entries.delete(ref);
    this.entries.set(ref, entry);
    const [oldest] = this.entries.keys();
    if (this.entries.size > MAX_ENTRIES) this.entries.delete(oldest);
    return entry;
  }

  private async refresh(ref: PatchRef, entry: Entry): Promise<void> {
    entry.checking = true;
    const path = patchPath(ref);
    const signature = await stat(path).then(
      (info) => `${info.size} ${info.mtimeMs}`,
      () => 'missing',
    );
    try {
      if (signature !== entry.signature) {
        const { ready, problem } = await this.jobs.run('compileForBoard', path);
        if (!ready) throw new Error(problem);
        entry.value = ready;
      }
      entry.signature = signature;
    } catch (error) {
      if (!(error instanceof JobPostponed)) this.reject(entry, signature, errorMessage(error));
    }
    entry.checking = false;
    entry.checkedAt = performance.now();
  }

  private reject(entry: Entry, signature: string, message: string): void {
    entry.signature = signature;
    if (entry.value === 'pending' || entry.value instanceof Error) entry.value = new Error(message);
    else this.notify('warning', `${message} (the last good version is kept)`);
  }
}
