import type { FromWorkbench, Pane } from './messages';
import { PANES } from './panes';
import type { Workbench } from './workbench';

/** The least time between two values of a pane while the board runs. */
const INTERVAL_MS: Partial<Record<Pane, number>> = {
  boardScreen: 30,
  boardTerminal: 50,
  boardStatus: 100,
};
const OTHER_INTERVAL_MS = 250;

/** Sends each watched pane when it may have changed. */
export class PanePublisher {
  watched: readonly Pane[] = [];

  private readonly sent = new Map<Pane, { version: string; at: number }>();
  private requests = 0;

  constructor(
    private readonly bench: Workbench,
    private readonly post: (message: FromWorkbench) => void,
  ) {}

  noteRequest(): void {
    this.requests++;
  }

  publish(): void {
    const now = performance.now();
    for (const pane of this.watched) {
      const [version, last] = [this.versionOf(pane), this.sent.get(pane)];
      const interval = this.bench.target.stop ? 0 : (INTERVAL_MS[pane] ?? OTHER_INTERVAL_MS);
      if (last && (last.version === version || now - last.at < interval)) continue;
      this.sent.set(pane, { version, at: now });
      this.post({ type: 'pane', pane, value: PANES[pane](this.bench) });
    }
  }

  private versionOf(pane: Pane): string {
    const { terminal, warnings, board, target } = this.bench;
    if (pane === 'boardTerminal') return `${terminal.version}`;
    if (pane === 'boardWarnings') return `${warnings.length}`;
    if (pane === 'boardScreen' && !target.stop)
      return `${board.machine.vga.isEnabled} ${board.machine.vga.state.frames}`;
    return `${board.machine.cycles} ${this.requests} ${target.stop?.reason}`;
  }
}
