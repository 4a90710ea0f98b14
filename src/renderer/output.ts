// The audience's page: the picture and nothing else.
import { effect } from '@preact/signals';
import { command, topic } from './link/station';
import { desktop } from './link/transport';
import { forwardPerformanceKeys } from './performance-keys';
import { showFrames } from './picture/screen';
import './styles/output.css';

const HOLD_TO_LEAVE_MS = 1500;

function leave(): void {
  if (desktop) command('desktop.output', { open: false });
  else window.close();
}

function leaveOnHeldEscape(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => clearTimeout(timer);
  window.addEventListener('keydown', ({ code, repeat }) => {
    if (code !== 'Escape' || repeat) return;
    cancel();
    timer = setTimeout(leave, HOLD_TO_LEAVE_MS);
  });
  window.addEventListener('keyup', ({ code }) => code === 'Escape' && cancel());
  window.addEventListener('blur', cancel);
}

/** A browser goes full screen only at a click, and keeps a tap of Esc only if it is asked to. */
function offerFullScreen(): void {
  const hint = document.body.appendChild(document.createElement('p'));
  hint.textContent = 'Move this window to the projector and click it. Hold Esc to leave.';
  const { keyboard } = navigator as { keyboard?: { lock(keys: string[]): Promise<void> } };
  window.addEventListener('click', async () => {
    hint.remove();
    await document.documentElement.requestFullscreen();
    await keyboard?.lock(['Escape']);
  });
  const keepAwake = (): unknown => navigator.wakeLock?.request('screen').catch(() => {});
  document.addEventListener('visibilitychange', keepAwake);
  keepAwake();
}

showFrames(document.body, topic('frame'));
effect(() => void (document.body.dataset.fit = topic('settings').value?.outputFit));
forwardPerformanceKeys();
leaveOnHeldEscape();
if (!desktop) offerFullScreen();
