import type { BrowserWindow, Display, Rectangle } from 'electron';
import type { Hub } from '../station/live/hub';
import { createStationWindow } from './station-window';

const UNDERSTUDY_DELAY_MS = 1500;
const UNDERSTUDY_PACE_MS = 1000;

/** One of the two windows behind an OutputWindow. */
interface Pane {
  window: BrowserWindow;
  /** While it waits, its messages are held back, so that it gets a frame only now and then. */
  held: (() => void)[] | null;
}

/**
 * The audience's window. A hidden understudy, in a process of its own and already holding a recent
 * frame, takes its place if its renderer dies.
 */
export class OutputWindow {
  private shown: Pane;
  private understudy: Pane | null = null;
  private readonly pacer = setInterval(() => this.release(this.understudy), UNDERSTUDY_PACE_MS);
  private recruiter: NodeJS.Timeout | undefined;

  constructor(
    private readonly hub: Hub,
    private readonly display: Display | null,
    private readonly onClosedByUser: () => void,
  ) {
    this.shown = this.createPane();
    this.show(display?.bounds);
  }

  close(): void {
    clearInterval(this.pacer);
    clearTimeout(this.recruiter);
    this.shown.window.destroy();
    this.understudy?.window.destroy();
  }

  private createPane(): Pane {
    const held: Pane['held'] = [];
    const options = {
      title: 'Mistdeck output',
      show: false,
      backgroundColor: '#000000',
      autoHideMenuBar: true,
      frame: !this.display,
      ...(this.display?.bounds ?? { width: 800, height: 600, useContentSize: true }),
    };
    const window = createStationWindow(this.hub, 'output.html', options, (deliver) =>
      pane.held ? pane.held.push(deliver) : deliver(),
    );
    const pane: Pane = { window, held };
    window.removeMenu();
    window.on('close', (event) => {
      // On a projector, a stray Alt+F4 must not end the show.
      event.preventDefault();
      if (!this.display) this.onClosedByUser();
    });
    window.on('unresponsive', () => window.webContents.forcefullyCrashRenderer());
    window.webContents.on('render-process-gone', () => this.replace(pane));
    return pane;
  }

  private release(pane: Pane | null): void {
    pane?.held?.splice(0).forEach((deliver) => deliver());
  }

  private show(bounds: Rectangle | undefined): void {
    const { window } = this.shown;
    this.release(this.shown);
    this.shown.held = null;
    if (bounds) window.setBounds(bounds);
    window.showInactive();
    // macOS's own full screen is animated, and moves the window to a space of its own.
    if (this.display && process.platform === 'darwin') window.setSimpleFullScreen(true);
    else if (this.display) window.setFullScreen(true);
    this.recruit();
  }

  private recruit(): void {
    clearTimeout(this.recruiter);
    this.recruiter = setTimeout(() => (this.understudy ??= this.createPane()), UNDERSTUDY_DELAY_MS);
  }

  private replace(lost: Pane): void {
    if (lost.window.isDestroyed()) return;
    if (lost === this.shown) {
      this.shown = this.understudy ?? this.createPane();
      this.show(lost.window.getBounds());
    }
    this.understudy = null;
    this.recruit();
    setImmediate(() => lost.window.destroy());
  }
}
