import { copyState } from '../../emulator/debug/plain-state';
import { restoreSnapshot, type Snapshot, takeSnapshot } from '../../emulator/debug/snapshot';
import type { Player, PlayerState } from './player';

/** A Player between two steps. */
export interface SavedPlayer {
  readonly board: Snapshot;
  readonly state: PlayerState;
}

/** What has not changed since an `earlier` one is shared with it. */
export function savePlayer({ machine, state }: Player, earlier?: SavedPlayer): SavedPlayer {
  return { board: takeSnapshot(machine, earlier?.board), state: copyState(state, earlier?.state) };
}

/** The Player must have been made with the same options as the saved one, the engine aside. */
export function restorePlayer({ machine, state }: Player, saved: SavedPlayer): void {
  restoreSnapshot(machine, saved.board);
  Object.assign(state, copyState(saved.state));
}
