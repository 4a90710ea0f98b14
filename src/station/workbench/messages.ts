import type { BoardLook, BoardSetup, workbenchRequests, WorkbenchTopics } from '../protocol/board';

export type WorkbenchRequest = keyof typeof workbenchRequests;
export type Pane = keyof WorkbenchTopics;

export const PANE_NAMES: readonly Pane[] = [
  'boardStatus',
  'boardScreen',
  'boardTerminal',
  'boardWarnings',
  'boardCpu',
  'boardMemory',
  'boardDevice',
  'boardBuffer',
  'boardTmu',
  'boardPfpu',
];

/** What outlives a board when its files are loaded again. */
export interface Preferences {
  speed: number | null;
  look: BoardLook;
  /** Such as `main+0x24`, which moves with its function. */
  breakpoints: string[];
}

export const FIRST_PREFERENCES: Preferences = {
  speed: 1,
  look: {
    code: null,
    memory: 0x4000_0000,
    device: 'UART',
    buffer: { address: 0x4000_0000, width: 512, height: 512 },
  },
  breakpoints: [],
};

export interface WorkbenchStart {
  setup: BoardSetup;
  preferences: Preferences;
}

export type ToWorkbench =
  | { type: 'request'; id: number; name: WorkbenchRequest; params: unknown }
  /** While no pane is watched the board stands still, and leaves the computer to the show. */
  | { type: 'watch'; panes: Pane[] }
  | { type: 'audio'; samples: Int16Array };

export type FromWorkbench =
  | { type: 'ready' }
  | { type: 'reply'; id: number; result?: unknown; failure?: string }
  | { type: 'preferences'; preferences: Preferences }
  | { type: 'pane'; pane: Pane; value: WorkbenchTopics[Pane] };
