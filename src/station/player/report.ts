import { FIXED_ONE } from '../../patch/abi';
import { PANEL_ACTIONS, type REPORT, SHARED } from './layout';
import type { Picture } from './picture';
import type { StoredPatch } from './show-state';
import { type Values, viewOf } from './struct';

export type PanelInput =
  { type: 'ir'; code: number } | { type: 'button'; button: number; down: boolean };

/** What the board says about a frame. */
export interface FrameReport {
  /** Seconds since the show began. */
  time: number;
  slot: string | null;
  /** The playing patch's share of the picture: below 1 during a blend. */
  blend: number;
  /** As the playing patch's dialect measures them. */
  levels: Record<'bass' | 'mid' | 'treb' | 'bass_att' | 'mid_att' | 'treb_att', number>;
  /**
   * `pfpu` is the time in the patch's equations, which the CPU feeds; `cpu` is the rest of its
   * work. The TMU runs beside both. `budget` is one frame on this board's clock.
   */
  cycles: { cpu: number; pfpu: number; tmu: number; budget: number };
  /** Frames dropped so far because the board was late. */
  overruns: number;
  /** A loop or the drawing ran out of its budget in this frame. */
  cutShort: boolean;
  pfpuCollisions: number;
  inputs: PanelInput[];
  /** After the per-frame code and the overrides; only while they are watched. */
  variables?: Record<string, number>;
}

/** A picture as it left the VGA port. */
export interface Frame extends Picture {
  readonly index: number;
  readonly report: FrameReport;
}

export interface ReportContext {
  readonly patch: StoredPatch | undefined;
  /** The patch's slots, if the board sent them for this frame. */
  readonly slots: Uint8Array | undefined;
  readonly clockMultiplier: number;
  readonly budget: number;
}

const SMALLEST_NORMAL = 2 ** -126;

function variablesOf(patch: StoredPatch, slots: Uint8Array): Record<string, number> {
  const view = viewOf(slots);
  return Object.fromEntries(
    patch.variables.map(({ name, slot }) => {
      const value = view.getFloat32(4 * slot);
      // To the PFPU, anything with an exponent of zero is zero.
      return [name, Math.abs(value) < SMALLEST_NORMAL ? 0 : value];
    }),
  );
}

function inputOf({ action, number }: { action: number; number: number }): PanelInput {
  return PANEL_ACTIONS[action] === 'remote'
    ? { type: 'ir', code: number }
    : { type: 'button', button: number, down: PANEL_ACTIONS[action] === 'press' };
}

export function readReport(raw: Values<typeof REPORT>, context: ReportContext): FrameReport {
  const { patch, slots, clockMultiplier, budget } = context;
  const [bass, mid, treb, bass_att, mid_att, treb_att] = raw.levels.map((at) => at / FIXED_ONE);
  const [cpu, pfpu, tmu] = [raw.cpuTicks, raw.equationTicks, raw.tmuTicks].map(
    (ticks) => ticks * clockMultiplier,
  );
  return {
    time: raw.tick / SHARED.TICKS_A_SECOND,
    slot: patch?.slot ?? null,
    blend: raw.share / FIXED_ONE,
    levels: { bass, mid, treb, bass_att, mid_att, treb_att },
    cycles: { cpu, pfpu, tmu, budget },
    overruns: raw.droppedFrames,
    cutShort: raw.cutShort !== 0,
    pfpuCollisions: raw.pfpuCollisions,
    inputs: raw.events.slice(0, raw.eventCount).map(inputOf),
    ...(patch && slots && { variables: variablesOf(patch, slots) }),
  };
}
