import type { Frame, PlayerSettings } from '../player';

export type VideoFormat = Pick<PlayerSettings, 'width' | 'height' | 'fps'>;

/** A frame's worth of time. A live board that was late gives no frame in one, and more later. */
export interface Moment {
  readonly sound: Int16Array;
  readonly frames: readonly Frame[];
  /** How much of the reel is over, from 0 to 1. */
  readonly done: number;
}

/** Something to render: a patch or a show with its music, or a recording. */
export interface Reel {
  readonly format: VideoFormat;
  /** As fast as the host can. Throws if the board fails. */
  moments(): AsyncGenerator<Moment>;
  close(): void | Promise<void>;
}

/** Where a reel goes. It ends with `finish`, or with `abandon`, which may follow a failed one. */
export interface Sink {
  write(moment: Moment): void | Promise<void>;
  finish(): void | Promise<void>;
  abandon(): void | Promise<void>;
}
