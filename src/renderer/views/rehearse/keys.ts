// While the Rehearse view is up, these keys are its own and not the live show's.
import { topic } from '../../link/station';
import { isTyping } from '../../performance-keys';
import { editCue, selectedCue } from './cues';
import { duration, loop, loopBetween, playhead, seek, snapped, togglePlay } from './playback';
import { zoomBy } from './viewport';

function move(direction: 1 | -1, byFrame: boolean): void {
  const fps = topic('show').peek()?.output.fps ?? 30;
  const frame = Math.floor(playhead.peek() * fps + 1e-6) + direction * (byFrame ? 1 : fps);
  seek(frame / fps);
}

const KEYS: Record<string, (event: KeyboardEvent) => void> = {
  ' ': togglePlay,
  ArrowLeft: ({ shiftKey }) => move(-1, shiftKey),
  ArrowRight: ({ shiftKey }) => move(1, shiftKey),
  Home: () => seek(loop.peek()?.start ?? 0),
  '[': () => loopBetween(snapped(playhead.peek()), loop.peek()?.end ?? duration.peek()),
  ']': () => loopBetween(loop.peek()?.start ?? 0, snapped(playhead.peek())),
  '+': () => zoomBy(2),
  '-': () => zoomBy(1 / 2),
  Delete: () => editCue(selectedCue.peek(), null),
};

function onKeyDown(event: KeyboardEvent): void {
  const { key, target, ctrlKey, metaKey, altKey } = event;
  const others = key === ' ' ? 'button, input, select, dialog *' : 'input, select, dialog *';
  // AltGr, which some keyboards need for brackets, can show as Ctrl with Alt.
  if (!Object.hasOwn(KEYS, key) || metaKey || (ctrlKey && !altKey) || isTyping(event)) return;
  if (target instanceof HTMLElement && target.matches(others)) return;
  event.preventDefault();
  KEYS[key](event);
}

/** Returns the way to stop. */
export function listenForKeys(): () => void {
  window.addEventListener('keydown', onKeyDown, true);
  return () => window.removeEventListener('keydown', onKeyDown, true);
}
