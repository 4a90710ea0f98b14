// The part of the track that the timeline shows.
import { computed, signal } from '@preact/signals';
import { duration, playhead } from './playback';

const SHORTEST_SPAN = 2;

const wantedStart = signal(0);
const wantedSpan = signal(Infinity);

export const span = computed(() => Math.min(wantedSpan.value, duration.value || 1));
export const start = computed(() =>
  Math.max(0, Math.min(wantedStart.value, duration.value - span.value)),
);

/** From 0 at the left edge to 1 at the right. */
export function shareAt(seconds: number): number {
  return (seconds - start.value) / span.value;
}

/** The style of an element that covers a stretch of time. */
export function covering(from: number, to = from): { left: string; width?: string } {
  const [left, right] = [from, to].map((time) => Math.max(-0.5, Math.min(1.5, shareAt(time))));
  const edge = to === from ? left : Math.max(0, left);
  return {
    left: `${100 * edge}%`,
    width: to === from ? undefined : `${100 * Math.max(0, right - edge)}%`,
  };
}

export function panTo(seconds: number): void {
  wantedStart.value = seconds;
}

export function zoomBy(factor: number, around = playhead.peek()): void {
  const share = Math.max(0, Math.min(1, shareAt(around)));
  const next = Math.max(SHORTEST_SPAN, span.peek() / factor);
  wantedSpan.value = next >= duration.peek() ? Infinity : next;
  panTo(around - share * span.peek());
}

/** Turns the page when the playhead has left it. */
export function keepInView(seconds: number): void {
  const share = (seconds - start.peek()) / span.peek();
  if (share < 0 || share > 1) panTo(seconds - span.peek() / 10);
}
