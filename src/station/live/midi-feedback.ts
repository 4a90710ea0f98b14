import type { InputEvent, Target } from '../mapping/bindings';
import type { Performer } from '../performance/performer';

const NOTE_ON = 0x90;
const CONTROLLER = 0xb0;

/** Where a target stands, from 0 to 1; undefined if it has no state to show. */
function positionOf(target: Target, { master, setList, show }: Performer): number | undefined {
  switch (target.kind) {
    case 'patch':
      return Number(setList.deck.playing.includes(target.patch));
    case 'level':
      return target.level === 'master' ? master.switches.master : undefined;
    case 'variable':
      if (!Object.hasOwn(master.overrides, target.name)) return undefined;
      return (master.overrides[target.name] - target.min) / (target.max - target.min || 1);
    case 'action': {
      const { blackout, freeze, overlay } = master.switches;
      const { flashLimiter, advance } = show;
      const lamps = { blackout, freeze, overlay, flashLimiter, shuffle: advance.shuffle };
      const lit = new Map(Object.entries({ ...lamps, lock: setList.locked })).get(target.action);
      return lit === undefined ? undefined : Number(lit);
    }
  }
}

/** Keeps a controller's lamps and motor faders in step with what they are bound to. */
export class MidiFeedback {
  /** What each control shows now, by its status and number. */
  private readonly shown = new Map<number, number>();

  /** A control that the performer has just moved needs no telling where it is. */
  heard({ control, value }: InputEvent): void {
    if (control.kind !== 'controller') return;
    const status = CONTROLLER | ((control.channel ?? 1) - 1);
    this.shown.set((status << 8) | control.controller, Math.round(value * 127));
  }

  changes(performer: Performer): Uint8Array[] {
    const wanted = new Map<number, number>();
    for (const { control, target } of performer.show.bindings) {
      if (control.kind !== 'note' && control.kind !== 'controller') continue;
      const position = positionOf(target, performer);
      if (position === undefined) continue;
      const [kind, number] =
        control.kind === 'note' ? [NOTE_ON, control.note] : [CONTROLLER, control.controller];
      const value = Math.round(127 * Math.min(1, Math.max(0, position)));
      wanted.set(((kind | ((control.channel ?? 1) - 1)) << 8) | number, value);
    }
    const changed = [...wanted].filter(([key, value]) => this.shown.get(key) !== value);
    for (const [key, value] of changed) this.shown.set(key, value);
    return changed.map(([key, value]) => Uint8Array.of(key >> 8, key & 0xff, value));
  }
}
