import { compilePatch } from '../../patch/compile';
import { errorMessage } from '../error-message';
import { LIVE_PLAYER } from '../live/board/board-messages';
import { type Frame, Player, type PlayerEvent } from '../player';
import { restorePlayer, type SavedPlayer, savePlayer } from '../player/saved-player';
import { applyAll } from '../render/play-frame';
import type { Moment, Take } from '../render/reel';
import type { RenderJob, Warn } from '../render/render-job';
import { frameHash, recordedLoadSchema, type StepEntry } from './entries';
import { RecentSound } from './recent-sound';
import type { RecordingReader } from './recording-reader';

export type ReplayOptions = Pick<RenderJob, 'engine' | 'settings' | 'trace'>;

/** Takes boards through a recording's steps, and checks their frames against the night's. */
export class Replay implements Take {
  /** How many steps gave other frames than they did on the night. */
  differing = 0;
  private recent = new RecentSound();
  private player: Player | null = null;
  /** The sound of the next moment: null at the end, undefined before the start. */
  private upcoming: Int16Array | null | undefined;
  private lastSaved: SavedPlayer | undefined;

  constructor(
    private readonly reader: RecordingReader,
    private readonly warn: Warn,
    private readonly options: ReplayOptions = {},
  ) {}

  async next(): Promise<Moment | null> {
    const early = this.upcoming === undefined ? await this.readOn() : [];
    const sound = this.upcoming;
    if (!sound) return null;
    this.recent.push(sound);
    return { sound, frames: [...early, ...(await this.readOn())] };
  }

  recycle(pixels: Uint16Array): void {
    this.player?.recycle(pixels);
  }

  mark(): () => void {
    const { reader, upcoming } = this;
    const { position } = reader;
    const recent = this.recent.copy();
    const saved = this.player && (this.lastSaved = savePlayer(this.player, this.lastSaved));
    return () => {
      reader.position = position;
      this.upcoming = upcoming;
      this.recent = recent.copy();
      if (saved) restorePlayer((this.player ??= this.freshPlayer()), saved);
      else this.player = null;
    };
  }

  /** The frames up to the next stretch of sound. */
  private async readOn(): Promise<Frame[]> {
    const frames: Frame[] = [];
    let entry = await this.reader.next();
    try {
      for (; entry && entry.kind !== 'sound'; entry = await this.reader.next())
        if (entry.kind === 'step') frames.push(...this.step(entry));
    } catch (error) {
      entry = this.reader.stopAtDamage(errorMessage(error));
    }
    this.upcoming = entry?.samples ?? null;
    return frames;
  }

  private freshPlayer(): Player {
    return new Player({ ...LIVE_PLAYER, engine: this.options.engine });
  }

  /** The frames that the audience saw: those of a board that has no patch yet were not shown. */
  private step({ step, events, heard, hashes }: StepEntry): Frame[] {
    if (step === 0) this.player = this.freshPlayer();
    const { player } = this;
    if (step !== player?.steps) throw new Error(`step ${step} is out of order`);
    const restored = events.flatMap((event) => this.restore(event));
    applyAll(player, restored, this.warn);
    if (this.options.trace !== undefined) player.apply({ type: 'watch', variables: true });
    player.apply({ type: 'audio', samples: this.recent.recall(heard) });
    const frames = player.step();
    if (player.fault) throw new Error(player.fault.message);
    if (frames.map(frameHash).join() !== hashes.join()) this.differing++;
    return frames.filter(({ report }) => report.slot !== null);
  }

  /** The board checks the values, as it did on the night. */
  private restore(recorded: StepEntry['events'][number]): PlayerEvent[] {
    const event = recorded as PlayerEvent;
    if (event.type === 'settings') {
      const asked = Object.entries(this.options.settings ?? {});
      const changes = Object.fromEntries(asked.filter(([, value]) => value !== undefined));
      // The frame rate is the performance's own, since it set the steps.
      return [{ ...event, settings: { ...event.settings, ...changes, fps: event.settings.fps } }];
    }
    if (event.type !== 'load') return [event];
    const { text, dialect, meshes } = recordedLoadSchema.parse(event).source;
    const { patch } = compilePatch(text, dialect);
    if (!patch) this.warn(`${event.slot} does not compile`);
    const models = patch?.models.map((model, index) => ({ ...model, mesh: meshes?.[index] })) ?? [];
    return patch ? [{ ...event, patch: { ...patch, models } }] : [];
  }
}
