import type { PlayerEvent } from '../player';
import type { PatchRef } from '../show/patch-ref';

/** A compiled patch and its pictures, as the board loads them. */
export type BoardPatch = Omit<Extract<PlayerEvent, { type: 'load' }>, 'type' | 'slot'>;

/** Where patches come from. Offline it answers at once; live it compiles in the background. */
export interface PatchSource {
  /** The same object until the patch changes; an Error if it cannot be played. */
  get(ref: PatchRef): BoardPatch | Error | 'pending';
}

const MAX_TAKING_TURNS = 16;
const MAX_PRELOADED = 24;
const MAX_LOADED = 32;
const MAX_LOADED_BYTES = 48 << 20;

function bytesOf({ patch, images = [] }: BoardPatch): number {
  return images.reduce((sum, image) => sum + (image?.pixels.byteLength ?? 0), patch.memoryBytes);
}

/** Keeps the right patches in the board's memory ahead of time, so that a switch is one message. */
export class Deck {
  /** What the board was last told to play. */
  playing: PatchRef[] = [];
  private wanted: { refs: PatchRef[]; blendSeconds: number; seconds?: number } | null = null;
  private fadingOut: PatchRef[] = [];
  /** In order of last use. */
  private readonly loaded = new Map<PatchRef, BoardPatch>();

  constructor(private readonly source: PatchSource) {}

  get switching(): boolean {
    return this.wanted !== null;
  }

  /** Whether a playing preset has pixel shaders, which the board leaves out. */
  get withoutShaders(): boolean {
    return this.playing.some((ref) => this.loaded.get(ref)?.patch.features.shaders);
  }

  /** `seconds` is how long the turn should last, for the presets that read `progress`. */
  play(refs: PatchRef[], blendSeconds: number, seconds?: number): void {
    this.wanted = { refs: refs.slice(-MAX_TAKING_TURNS), blendSeconds, seconds };
  }

  /** The board has been replaced by an empty one. */
  reset(): void {
    this.loaded.clear();
    if (this.playing.length > 0) this.play(this.wanted?.refs ?? this.playing, 0);
    this.playing = [];
  }

  /** This step's loads and switch, and the wanted patches that turned out not to be playable. */
  step(likely: readonly PatchRef[]): { events: PlayerEvent[]; failed: Map<PatchRef, Error> } {
    const events: PlayerEvent[] = [];
    const failed = new Map<PatchRef, Error>();
    const needed = [...this.playing, ...(this.wanted?.refs ?? [])];
    for (const ref of needed) {
      const patch = this.source.get(ref);
      if (patch instanceof Error) {
        if (this.wanted?.refs.includes(ref)) failed.set(ref, patch);
      } else if (patch !== 'pending') {
        this.load(ref, patch, events);
      }
    }
    this.switchIfReady(failed, events);
    const kept = new Set([...needed, ...this.fadingOut]);
    this.preload(likely, kept, events);
    return { events: [...this.evict(kept), ...events], failed };
  }

  private switchIfReady(failed: Map<PatchRef, Error>, events: PlayerEvent[]): void {
    if (!this.wanted) return;
    const { seconds } = this.wanted;
    const blendSeconds = this.playing.length > 0 ? this.wanted.blendSeconds : 0;
    const slots = this.wanted.refs.filter((ref) => !failed.has(ref));
    if (!slots.every((ref) => this.loaded.has(ref))) return;
    this.wanted = null;
    if (slots.length === 0 || slots.join('\0') === this.playing.join('\0')) return;
    events.push({ type: 'play', slots, blendSeconds, seconds });
    this.fadingOut = this.playing;
    this.playing = slots;
  }

  /** At most one load a step, and none beside a switch: the board's link is not instant. */
  private preload(likely: readonly PatchRef[], kept: Set<PatchRef>, events: PlayerEvent[]): void {
    let room = MAX_LOADED_BYTES / 2;
    for (const ref of likely.slice(0, MAX_PRELOADED)) {
      const patch = this.source.get(ref);
      if (patch instanceof Error || patch === 'pending') continue;
      room -= bytesOf(patch);
      if (room < 0) return;
      kept.add(ref);
      if (events.length === 0) this.load(ref, patch, events);
    }
  }

  private load(ref: PatchRef, patch: BoardPatch, events: PlayerEvent[]): void {
    if (this.loaded.get(ref) !== patch) events.push({ type: 'load', slot: ref, ...patch });
    this.loaded.delete(ref);
    this.loaded.set(ref, patch);
  }

  private evict(kept: Set<PatchRef>): PlayerEvent[] {
    const events: PlayerEvent[] = [];
    let bytes = [...this.loaded.values()].reduce((sum, patch) => sum + bytesOf(patch), 0);
    for (const [slot, patch] of this.loaded) {
      if (this.loaded.size <= MAX_LOADED && bytes <= MAX_LOADED_BYTES) break;
      if (kept.has(slot)) continue;
      this.loaded.delete(slot);
      bytes -= bytesOf(patch);
      events.push({ type: 'unload', slot });
    }
    return events;
  }
}
