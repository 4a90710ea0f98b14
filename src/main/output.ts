import { powerSaveBlocker, screen } from 'electron';
import type { BrowserWindow, Display } from 'electron';
import type { Station } from '../station/live/station';
import { placeOutput } from './output-placement';
import { OutputWindow } from './output-window';

function label({ label: name, size }: Display, index: number): string {
  return `${name || `Display ${index + 1}`} (${size.width}×${size.height})`;
}

/** Opens the output window on the right display, and follows displays as they come and go. */
export class Output {
  private window: OutputWindow | null = null;
  private placed = '';
  private wasFullScreen = false;
  private sleepBlocker: number | null = null;

  constructor(
    private readonly station: Station,
    private readonly controls: BrowserWindow,
  ) {
    screen.on('display-added', () => this.update());
    screen.on('display-metrics-changed', () => this.update());
    screen.on('display-removed', () => {
      const { wasFullScreen } = this;
      this.update();
      if (this.isOpen && wasFullScreen && !this.wasFullScreen)
        station.notify('warning', 'The projector is gone. The output returns when it does.');
    });
    station.settings.watchField('outputDisplay', () => this.update());
    station.hub.handle({ 'desktop.output': ({ open }) => this.setOpen(open) });
  }

  /** Kept in the session, so that the window comes back after a crash. */
  get isOpen(): boolean {
    return this.station.session.value.outputOpen;
  }

  setOpen(outputOpen: boolean): void {
    this.station.session.update({ outputOpen });
    this.update();
  }

  private update(): void {
    const { hub, settings } = this.station;
    const displays = screen.getAllDisplays();
    const controlsDisplay = screen.getDisplayMatching(this.controls.getBounds()).id;
    const { display, waiting } = placeOutput(
      settings.value.outputDisplay,
      displays,
      controlsDisplay,
    );
    const placed = this.isOpen ? JSON.stringify(display?.bounds ?? 'window') : '';
    if (placed !== this.placed) {
      this.window?.close();
      this.window = placed ? new OutputWindow(hub, display, () => this.setOpen(false)) : null;
      this.placed = placed;
    }
    this.wasFullScreen = display !== null;
    this.keepAwake(this.isOpen);
    hub.publish('desktop', {
      displays: displays.map((each, index) => ({ id: each.id, label: label(each, index) })),
      output: this.isOpen ? (waiting ? 'waiting' : 'open') : 'closed',
    });
  }

  private keepAwake(awake: boolean): void {
    if (awake) this.sleepBlocker ??= powerSaveBlocker.start('prevent-display-sleep');
    if (awake || this.sleepBlocker === null) return;
    powerSaveBlocker.stop(this.sleepBlocker);
    this.sleepBlocker = null;
  }
}
