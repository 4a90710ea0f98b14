import { patchName } from '../show/patch-ref';
import type { PatchRef } from '../show/patch-ref';
import { MAX_FADERS, variableNameSchema } from '../show/show';
import type { Show } from '../show/show';
import type { BoardMirror } from './board-mirror';
import type { Switches } from './switches';

const MESSAGE_SECONDS = 4;

type MasterSwitches = Omit<Switches, 'locked'>;

/** What lies over every patch: fade, blackout, freeze, text, and variables held by faders. */
export class MasterSection {
  switches: MasterSwitches = { master: 1, blackout: false, freeze: false, overlay: false };
  overrides: Readonly<Record<string, number>> = {};
  private message: { text: string; until: number } | null = null;
  private textOnBoard = '';

  constructor(
    private readonly board: BoardMirror,
    private show: Show,
  ) {
    this.set({});
  }

  follow(show: Show): void {
    const changed = show.flashLimiter !== this.show.flashLimiter;
    this.show = show;
    if (changed) this.set({});
  }

  set(changes: Partial<MasterSwitches>): void {
    this.switches = { ...this.switches, ...changes };
    const { master: fade, blackout, freeze } = this.switches;
    const { flashLimiter } = this.show;
    this.board.set('master', { type: 'master', fade, blackout, freeze, flashLimiter });
  }

  /** Holds a variable at a value, or with null hands it back to the patch. */
  override(name: string, value: number | null): void {
    const others = Object.entries(this.overrides).filter(([other]) => other !== name);
    if (value === null) {
      this.overrides = Object.fromEntries(others);
      this.board.unset(`override ${name}`, { type: 'override', name, value });
      return;
    }
    const valid = Number.isFinite(value) && variableNameSchema.safeParse(name).success;
    if (!valid || others.length >= 2 * MAX_FADERS) return;
    this.overrides = Object.fromEntries([...others, [name, value]]);
    this.board.set(`override ${name}`, { type: 'override', name, value });
  }

  replaceOverrides(overrides: Record<string, number>): void {
    for (const name of Object.keys(this.overrides)) this.override(name, null);
    for (const [name, value] of Object.entries(overrides)) this.override(name, value);
  }

  /** Shows a text for a while; the show's own overlay comes back afterwards. */
  flash(text: string, now: number, seconds = MESSAGE_SECONDS): void {
    this.message = { text, until: now + seconds };
  }

  showTitle(playing: PatchRef[], now: number): void {
    this.flash(playing.map(patchName).join(' + '), now);
  }

  step(now: number): void {
    if (this.message && now >= this.message.until) this.message = null;
    const text = this.message?.text ?? (this.switches.overlay ? this.show.overlayText : '');
    if (text !== this.textOnBoard) this.board.set('text', { type: 'text', text });
    this.textOnBoard = text;
  }
}
