import type { PlayerSettings } from '../../player/settings';
import type { Health } from '../../protocol/perform';
import type { Service } from '../context';
import { QualityGovernor } from '../quality-governor';

/** While windows open and the JIT warms up, dropped frames say little about the computer. */
const WARM_UP_SECONDS = 5;

function describe({ width, height, fps, textureSize, meshSize }: PlayerSettings): string {
  return `${width}×${height} at ${fps} frames a second, texture ${textureSize}, mesh ${meshSize}`;
}

/** Measures the frame rate and the emulation's speed, and trades quality for a steady rate. */
export const healthService: Service = ({ hub, stage, document, settings, notify, every }) => {
  const emptyCounts = { ticks: 0, steps: 0, frames: 0, dropped: 0, busyMs: 0 };
  let counts = { ...emptyCounts };
  let since = performance.now();
  let secondsRunning = 0;
  let { output } = document.show;
  let governor = new QualityGovernor(output);
  let health: Health = {
    board: 'starting',
    fps: 0,
    speed: 0,
    droppedFrames: 0,
    restarts: 0,
    reducedTo: null,
  };
  const publish = (changes: Partial<Health>): void =>
    hub.publish('health', (health = { ...health, ...changes }));
  publish({});

  stage.on('tick', () => counts.ticks++);
  stage.on('dropped', () => health.board === 'running' && counts.dropped++);
  stage.on('stepped', ({ milliseconds }) => {
    counts.steps++;
    counts.busyMs += milliseconds;
  });
  stage.on('frame', () => {
    counts.frames++;
    if (health.board !== 'running') publish({ board: 'running' });
  });
  stage.on('news', ({ type }) => type === 'playing' && governor.patchChanged());
  stage.on('lost', () => publish({ board: 'recovering', restarts: health.restarts + 1 }));

  function startAfresh(): void {
    if (governor.reducedTo) stage.input({ type: 'quality', settings: null });
    output = document.show.output;
    governor = new QualityGovernor(output);
    publish({ reducedTo: null });
  }
  document.on('opened', startAfresh);
  document.on('edited', (show) => show.output !== output && startAfresh());
  settings.watchField('adaptQuality', startAfresh);

  function govern(droppedShare: number, load: number): void {
    const change = governor.report(droppedShare, load);
    if (!change) return;
    stage.input({ type: 'quality', settings: governor.reducedTo });
    const now = describe(governor.reducedTo ?? output);
    if (change === 'down') notify('warning', `This computer cannot keep up. Rendering ${now}.`);
    else notify('info', `There is time to spare again. Rendering ${now}.`);
  }

  every(1000, () => {
    const { ticks, steps, frames, dropped, busyMs } = counts;
    const elapsed = performance.now() - since;
    counts = { ...emptyCounts };
    since += elapsed;
    const boardMs = (steps * 1000) / (governor.reducedTo ?? output).fps;
    secondsRunning = health.board === 'running' && ticks > 0 ? secondsRunning + 1 : 0;
    if (settings.value.adaptQuality && secondsRunning > WARM_UP_SECONDS)
      govern(dropped / ticks, busyMs / elapsed);
    publish({
      fps: (frames * 1000) / elapsed,
      speed: busyMs > 0 ? boardMs / busyMs : 0,
      droppedFrames: health.droppedFrames + dropped,
      reducedTo: governor.reducedTo,
    });
  });
};
