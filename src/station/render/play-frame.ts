import { type AudioTrack, SAMPLE_RATE } from '../audio/pcm';
import {
  DEFAULT_SETTINGS,
  type Frame,
  type FrameReport,
  Player,
  type PlayerEvent,
  type PlayerOptions,
  type PlayerSettings,
} from '../player';
import { updated } from '../player/show-state';

export type BoardChoices = Pick<PlayerOptions, 'engine' | 'clock' | 'model'>;

/** A board that waits for its sound, so that it drops no frame. */
export function offlinePlayer(
  settings: Partial<PlayerSettings>,
  choices: BoardChoices = {},
): Player {
  return new Player({ ...updated(DEFAULT_SETTINGS, settings), ...choices, everyFrame: true });
}

/** Gives the board its events. As in a live show, one that it refuses is told of and left out. */
export function applyAll(
  player: Player,
  events: readonly PlayerEvent[],
  refuse: (reason: string) => void,
): void {
  for (const event of events) {
    try {
      player.apply(event);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      refuse(error.message);
    }
  }
}

/** Live, the board would have needed longer than a frame. */
export function isLate({ cycles: { cpu, pfpu, tmu, budget } }: FrameReport): boolean {
  return Math.max(cpu + pfpu, tmu) > budget;
}

export function framesIn(samples: number, fps: number): number {
  return Math.max(1, Math.ceil((samples * fps) / SAMPLE_RATE));
}

export function soundOfFrame(track: AudioTrack, frame: number, fps: number): Promise<Int16Array> {
  return track.read((frame * SAMPLE_RATE) / fps, SAMPLE_RATE / fps);
}

/** One frame of an `offlinePlayer`. Throws if the board fails. */
export function playFrame(player: Player, sound: Int16Array): Frame {
  player.apply({ type: 'audio', samples: sound });
  const [frame] = player.step();
  if (player.fault) throw new Error(`${player.fault.message}, in frame ${player.steps - 1}`);
  return frame;
}
