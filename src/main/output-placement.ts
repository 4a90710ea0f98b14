import type { Settings } from '../station/live/settings';

export interface Placement<D> {
  /** The display to fill, or null for an ordinary window. */
  display: D | null;
  /** The chosen display is not connected. */
  waiting: boolean;
}

/**
 * Where the output goes. It covers the controls only if their display was chosen by name. A
 * projector may come back from being unplugged under another id, so any other display stands in.
 */
export function placeOutput<D extends { id: number }>(
  wanted: Settings['outputDisplay'],
  displays: D[],
  controlsDisplay: number,
): Placement<D> {
  if (wanted === 'window') return { display: null, waiting: false };
  const display =
    displays.find(({ id }) => id === wanted) ?? displays.find(({ id }) => id !== controlsDisplay);
  return { display: display ?? null, waiting: !display && wanted !== 'automatic' };
}
