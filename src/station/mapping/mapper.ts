import type { Binding, Control, Effect, InputEvent, Target } from './bindings';
import { canBeHeld, describeControl, isDown, isTrigger, namesOf, pressesAgain } from './controls';

export { describeControl } from './controls';

/** As many as the board can interleave. */
const MAX_HELD = 16;
const ALL_NOTES_OFF = [120, 123];

type Fader = Extract<Target, { kind: 'variable' | 'level' }>;

/** Everything that a Mapper remembers between events, as plain data for snapshots. */
export interface MapperState {
  /** The last value of each bound control that is down, by its name. */
  down: Record<string, InputEvent>;
  /** In the order they were pressed. */
  held: { control: string; patch: string }[];
  /** From 0 to 1, for toggles and endless knobs to carry on from. */
  positions: Record<string, number>;
}

/** Turns what the performer does into what the show should do. It has no clock and no I/O. */
export class Mapper {
  state: MapperState = { down: {}, held: [], positions: {} };
  /** The target that the next control to be moved will be bound to. */
  learning: Target | null = null;
  private list: Binding[] = [];
  private targets = new Map<string, Target[]>();

  constructor(bindings: readonly Binding[] = []) {
    this.setBindings(bindings);
  }

  get bindings(): Binding[] {
    return [...this.list];
  }

  setBindings(bindings: readonly Binding[]): void {
    this.list = [...bindings];
    this.targets = new Map();
    for (const { control, target } of bindings) {
      const name = describeControl(control);
      this.targets.set(name, [...(this.targets.get(name) ?? []), target]);
    }
  }

  /** Null cancels. */
  learn(target: Target | null): void {
    this.learning = target;
  }

  isBound(control: Control): boolean {
    return this.targetsOf(control).length > 0;
  }

  handle(event: InputEvent): Effect[] {
    if (!Number.isFinite(event.value)) return [];
    const { control } = event;
    const value = Math.max(0, Math.min(1, event.value));
    if (control.kind === 'controller' && ALL_NOTES_OFF.includes(control.controller) && value === 0)
      if (!this.isBound(control)) return this.releaseAll('note');

    const name = describeControl(control);
    const before = this.state.down[name]?.value;
    const down = isDown(control, value);
    const pressed = down && (before === undefined || pressesAgain(control, before, value));
    const learned = this.learning && this.isDeliberate(control, value, pressed);
    const effects = learned ? [this.bind(control, this.learning as Target)] : [];

    const targets = this.targetsOf(control);
    if (down && (targets.length > 0 || before !== undefined))
      this.state.down[name] = { control, value };
    else Reflect.deleteProperty(this.state.down, name);
    if (learned) return effects;

    if (!down) effects.push(...this.release(name));
    for (const target of targets) {
      if (target.kind === 'variable' || target.kind === 'level')
        effects.push(...this.move(target, { control, value }, pressed));
      else if (pressed && target.kind === 'patch')
        effects.push(...this.play(control, target.patch));
      else if (pressed && target.kind === 'action')
        effects.push({ type: 'action', action: target.action });
    }
    return effects;
  }

  /** For when releases can no longer arrive: a window has lost the keyboard, say. */
  releaseAll(kind?: Control['kind']): Effect[] {
    return Object.values(this.state.down)
      .filter(({ control }) => canBeHeld(control) || control.kind === 'button')
      .filter(({ control }) => kind === undefined || control.kind === kind)
      .flatMap(({ control }) => this.handle({ control, value: 0 }));
  }

  private targetsOf(control: Control): Target[] {
    return namesOf(control).flatMap((name) => this.targets.get(name) ?? []);
  }

  /** A fader shows intent by any move, but the release of a key or button does not. */
  private isDeliberate(control: Control, value: number, pressed: boolean): boolean {
    if (canBeHeld(control) || control.kind === 'button') return pressed;
    return value > 0;
  }

  private bind(control: Control, target: Target): Effect {
    const names = namesOf(control);
    const others = this.list.filter((other) => !names.includes(describeControl(other.control)));
    const binding = { control, target };
    this.setBindings([...others, binding]);
    this.learning = null;
    return { type: 'learned', binding };
  }

  private play(control: Control, patch: string): Effect[] {
    const { held } = this.state;
    if (!canBeHeld(control)) return held.length > 0 ? [] : [{ type: 'patch', patch }];
    const name = describeControl(control);
    const again = held.some((hold) => hold.control === name && hold.patch === patch);
    if (again || held.length === MAX_HELD) return [];
    held.push({ control: name, patch });
    return [this.heldEffect()];
  }

  private release(name: string): Effect[] {
    const last = this.state.held.findLast(({ control }) => control === name);
    if (!last) return [];
    this.state.held = this.state.held.filter(({ control }) => control !== name);
    if (this.state.held.length > 0) return [this.heldEffect()];
    return [this.heldEffect(), { type: 'patch', patch: last.patch }];
  }

  private heldEffect(): Effect {
    return { type: 'held', patches: [...new Set(this.state.held.map(({ patch }) => patch))] };
  }

  private move(target: Fader, { control, value }: InputEvent, pressed: boolean): Effect[] {
    const key = target.kind === 'level' ? `level ${target.level}` : `variable ${target.name}`;
    const before = this.state.positions[key] ?? 0;
    let position = value;
    if (target.mode === 'toggle' || isTrigger(control)) {
      if (!pressed) return [];
      position = before > 0.5 ? 0 : 1;
    } else if (target.mode === 'relative') {
      const steps = Math.round(value * 127);
      position = Math.max(0, Math.min(1, before + (steps < 64 ? steps : steps - 128) / 127));
    }
    this.state.positions[key] = position;
    if (target.kind === 'level') return [{ type: 'level', level: target.level, value: position }];
    const scaled = target.min * (1 - position) + target.max * position;
    return [{ type: 'variable', name: target.name, value: scaled }];
  }
}
