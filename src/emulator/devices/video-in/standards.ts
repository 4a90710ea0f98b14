export type VideoStandard = 'pal' | 'ntsc';

export const LINE_PIXELS = 720;

export interface Timing {
  /** Ticks of BT.656's 27 MHz clock in a line. */
  readonly lineTicks: number;
  readonly frameLines: number;
  /** For each field: the line of the frame where its picture starts, and its lines. */
  readonly fields: readonly { readonly firstLine: number; readonly lines: number }[];
}

export const TICKS_PER_SECOND = 27_000_000;

export const TIMINGS: Readonly<Record<VideoStandard, Timing>> = {
  pal: {
    lineTicks: 1728,
    frameLines: 625,
    fields: [
      { firstLine: 22, lines: 288 },
      { firstLine: 335, lines: 288 },
    ],
  },
  ntsc: {
    lineTicks: 1716,
    frameLines: 525,
    fields: [
      { firstLine: 19, lines: 244 },
      { firstLine: 282, lines: 243 },
    ],
  },
};
