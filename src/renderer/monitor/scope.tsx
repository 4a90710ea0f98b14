import type { VNode } from 'preact';
import { topic } from '../link/station';

/** The sound as the board hears it. */
export function Scope(): VNode {
  const levels = Int8Array.from(topic('scope').value ?? [0, 0, 0, 0]);
  const columns = [...Array(levels.length / 2).keys()];
  const outline = [
    ...columns.map((x) => `${x},${-levels[2 * x]}`),
    ...columns.toReversed().map((x) => `${x},${-levels[2 * x + 1]}`),
  ];
  return (
    <div class="scope" aria-hidden>
      <svg viewBox={`0 -128 ${columns.length - 1} 256`} preserveAspectRatio="none">
        <polygon points={outline.join(' ')} />
      </svg>
    </div>
  );
}
