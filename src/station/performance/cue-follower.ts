import type { Cue } from '../show/cues';
import type { Show } from '../show/show';
import type { ShowInput } from './show-input';

type PatchCue = Extract<Cue, { kind: 'patch' }>;
type FaderCue = Exclude<Cue, PatchCue>;

/** A fader's cue, and where the fader stood when it began. */
type Move = Pick<FaderCue, 'seconds' | 'fadeSeconds' | 'value'> & { from: number | null };

/** Not a name that a variable can have. */
const MASTER = '';

function valueOf({ seconds, fadeSeconds, from, value }: Move, now: number): number | null {
  if (from === null || value === null || now >= seconds + fadeSeconds) return value;
  return from + ((value - from) * (now - seconds)) / fadeSeconds;
}

function latest<T extends { seconds: number }>(sorted: readonly T[], now: number): T | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].seconds <= now) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}

/** A variable that has cues belongs to them, whatever the show was saved with. */
export function withoutCuedOverrides(show: Show): Show {
  const cued = new Set(show.cues.map((cue) => cue.kind === 'variable' && cue.name));
  const others = Object.entries(show.overrides).filter(([name]) => !cued.has(name));
  return { ...show, overrides: Object.fromEntries(others) };
}

/**
 * Turns a show's cues into a performer's inputs. It asks only for what has changed, so between
 * cues the controls are free, and time may jump either way.
 */
export class CueFollower {
  private readonly switches: PatchCue[] = [];
  private readonly moves = new Map<string, Move[]>();
  private lastSwitch: PatchCue | undefined;
  private readonly asked = new Map<string, { move: Move | undefined; value: number | null }>();

  constructor({ cues, faders }: Pick<Show, 'cues' | 'faders'>) {
    for (const cue of [...cues].sort((a, b) => a.seconds - b.seconds)) {
      if (cue.kind === 'patch') {
        this.switches.push(cue);
        continue;
      }
      const name = cue.kind === 'master' ? MASTER : cue.name;
      const fader = faders.find(({ variable }) => variable === name);
      const atRest = name === MASTER ? 1 : fader ? (fader.min + fader.max) / 2 : null;
      const moves = this.moves.get(name) ?? [];
      const before = moves.at(-1);
      moves.push({ ...cue, from: (before && valueOf(before, cue.seconds)) ?? atRest });
      this.moves.set(name, moves);
    }
  }

  /** What brings the performance to where the cues have it at this time. */
  inputsAt(now: number): ShowInput[] {
    const inputs: ShowInput[] = [];
    const cue = latest(this.switches, now);
    if (cue && cue !== this.lastSwitch)
      inputs.push({ type: cue.cut ? 'cutTo' : 'patch', patch: cue.patch });
    this.lastSwitch = cue;

    for (const [name, moves] of this.moves) {
      const move = latest(moves, now);
      const value = move ? valueOf(move, now) : null;
      const before = this.asked.get(name) ?? { move: undefined, value: null };
      if (move === before.move && value === before.value) continue;
      this.asked.set(name, { move, value });
      if (name === MASTER) inputs.push({ type: 'level', level: 'master', value: value ?? 1 });
      else if (value === null) inputs.push({ type: 'release', name });
      else inputs.push({ type: 'variable', name, value });
    }
    return inputs;
  }
}
