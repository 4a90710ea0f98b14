import { SAMPLE_RATE } from '../audio/pcm';
import type { PlayerEvent } from '../player';
import type { PatchRef } from '../show/patch-ref';
import { boundPatches } from '../show/show';
import type { Show } from '../show/show';
import { Deck } from './deck';
import type { PatchSource } from './deck';
import { SetListCursor } from './set-list-cursor';

/** Decides which patch plays. Its only clock is the count of samples and beats it is given. */
export class SetListPlayer {
  locked = false;
  /** The patch that plays while no key or note holds another. */
  chosen: PatchRef | null = null;
  held: PatchRef[] = [];
  readonly deck: Deck;
  private readonly cursor = new SetListCursor();
  private readonly unplayable = new Set<PatchRef>();
  /** The way the set list was being walked, to go on past an entry that cannot play. */
  private direction: 1 | -1 | null = null;
  private samples = 0;
  private beats = 0;
  private likely: PatchRef[] | null = null;

  constructor(
    private show: Show,
    source: PatchSource,
    private readonly onSkip: (patch: PatchRef, error: Error) => void,
  ) {
    this.deck = new Deck(source);
    this.cursor.follow(show);
  }

  get position(): number {
    return this.cursor.position;
  }

  get upcoming(): number {
    return this.neighbour(1);
  }

  /** From 0 to 1 on the way to an automatic advance; null when none is coming. */
  get progress(): number | null {
    const { mode, seconds, beats } = this.show.advance;
    if (mode === 'manual' || this.show.setList.length === 0) return null;
    const own = this.ownSeconds;
    if (mode === 'beat' && own === undefined) return this.beats / beats;
    return this.samples / Math.round((own ?? seconds) * SAMPLE_RATE);
  }

  private get ownSeconds(): number | undefined {
    const { entry } = this.cursor;
    return entry?.patch === this.chosen ? entry?.seconds : undefined;
  }

  follow(show: Show): void {
    if (show.advance.mode !== this.show.advance.mode) this.samples = this.beats = 0;
    if (show.setList !== this.show.setList) this.unplayable.clear();
    this.show = show;
    this.cursor.follow(show);
    this.likely = null;
  }

  /** Goes back to before the first entry, as when another show is opened. */
  rewind(): void {
    this.cursor.position = -1;
    this.held = [];
    this.locked = false;
  }

  move(direction: 1 | -1): void {
    this.goTo(this.neighbour(direction), direction);
  }

  goTo(index: number, direction: 1 | -1 | null = null): void {
    const entry = this.show.setList[index];
    if (!entry) return;
    this.cursor.position = index;
    this.choose(entry.patch, direction, this.show.blendSeconds);
  }

  /** Plays any patch. If it is in the set list, the list carries on from there. */
  play(patch: PatchRef, blendSeconds = this.show.blendSeconds): void {
    const index = this.show.setList.findIndex((entry) => entry.patch === patch);
    if (index >= 0 && this.cursor.entry?.patch !== patch) this.cursor.position = index;
    this.choose(patch, null, blendSeconds);
  }

  hold(patches: PatchRef[]): void {
    this.held = patches;
    const refs = patches.length === 0 && this.chosen ? [this.chosen] : patches;
    this.deck.play(refs, 0);
  }

  /** Lets time pass. A lock or a held key stops the countdown. */
  elapse(samples: number, beats: number): void {
    if (this.locked || this.held.length > 0) return;
    this.samples += samples;
    this.beats += beats;
  }

  step(): PlayerEvent[] {
    const waiting = this.locked || this.held.length > 0 || this.deck.switching;
    if (!waiting && (this.progress ?? 0) >= 1) this.move(1);
    const events: PlayerEvent[] = [];
    for (;;) {
      const result = this.deck.step((this.likely ??= this.likelyPatches()));
      events.push(...result.events);
      for (const [patch, error] of result.failed) {
        this.unplayable.add(patch);
        this.likely = null;
        this.onSkip(patch, error);
      }
      if (this.chosen === null || !result.failed.has(this.chosen)) return events;
      this.chosen = this.deck.playing.at(-1) ?? null;
      if (this.direction === null) return events;
      this.move(this.direction);
    }
  }

  private choose(patch: PatchRef, direction: 1 | -1 | null, blendSeconds: number): void {
    this.chosen = patch;
    this.direction = direction;
    this.unplayable.delete(patch);
    this.samples = this.beats = 0;
    this.likely = null;
    const seconds = this.ownSeconds ?? this.show.advance.seconds;
    if (this.held.length === 0) this.deck.play([patch], blendSeconds, seconds);
  }

  private neighbour(direction: 1 | -1): number {
    return this.cursor.neighbour(direction, ({ patch }) => !this.unplayable.has(patch));
  }

  private likelyPatches(): PatchRef[] {
    const beside = [this.neighbour(1), this.neighbour(-1)].filter((index) => index >= 0);
    const patches = beside.map((index) => this.show.setList[index].patch);
    return [...new Set([...patches, ...boundPatches(this.show)])];
  }
}
