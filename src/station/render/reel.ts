import type { Frame, PlayerSettings } from '../player';

export type VideoFormat = Pick<PlayerSettings, 'width' | 'height' | 'fps'>;

/** A frame's worth of time. A live board that was late gives no frame in one, and more later. */
export interface Moment {
  readonly sound: Int16Array;
  readonly frames: readonly Frame[];
}

/** Something to render: a patch or a show with its music, or a recording. */
export interface Reel {
  readonly format: VideoFormat;
  /** As fast as the host can, each with the share of the reel that is done. */
  moments(): AsyncGenerator<Moment & { done: number }>;
  /** Takes back pixels that nobody reads any more, so that memory does not wait on the collector. */
  recycle(pixels: Uint16Array): void;
  close(): void | Promise<void>;
}

/** A performance on a board of its own, which can go back to where it has been. */
export interface Take {
  /** Null at the end. Throws if the board fails. */
  next(): Promise<Moment | null>;
  /** Takes a snapshot, and returns the way back to it. */
  mark(): () => void;
}

/** Where a reel goes. It ends with `finish`, or with `abandon`, which may follow a failed one. */
export interface Sink {
  /** The frames' pixels are only lent, until this ends. */
  write(moment: Moment): void | Promise<void>;
  finish(): void | Promise<void>;
  abandon(): void | Promise<void>;
}
