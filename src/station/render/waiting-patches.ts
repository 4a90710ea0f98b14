import { errorMessage } from '../error-message';
import type { BoardPatch, PatchSource } from '../performance/deck';
import type { PatchRef } from '../show/patch-ref';

export type PatchReader = (ref: PatchRef) => Promise<BoardPatch>;

/** More than a deck asks for in one step. */
const KEPT = 64;

/**
 * Patches for a run that can wait for them. What is pending, and when, follows from what was asked
 * for alone: neither from the disk's speed nor from what the reader has cached.
 */
export class WaitingPatches implements PatchSource {
  /** In order of last use. */
  private readonly known = new Map<PatchRef, BoardPatch | Error>();
  private readonly wanted = new Set<PatchRef>();

  constructor(private readonly read: PatchReader) {}

  get(ref: PatchRef): BoardPatch | Error | 'pending' {
    const patch = this.known.get(ref);
    this.known.delete(ref);
    if (patch) this.known.set(ref, patch);
    else this.wanted.add(ref);
    return patch ?? 'pending';
  }

  /** Reads whatever was pending, and says whether anything was. */
  async readWanted(): Promise<boolean> {
    if (this.wanted.size === 0) return false;
    for (const ref of this.wanted) {
      const patch = await this.read(ref).then(
        (read) => ({ ...read }),
        (error) => new Error(errorMessage(error).split('\n')[0]),
      );
      this.known.set(ref, patch);
      if (this.known.size > KEPT) this.known.delete([...this.known.keys()][0]);
    }
    this.wanted.clear();
    return true;
  }
}
