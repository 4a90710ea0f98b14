import { Stage } from '../../../src/station/live/stage';
import type { PlayerEvent } from '../../../src/station/player';
import { showSchema } from '../../../src/station/show/show';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

// The stage runs on a simulated clock here. Each sample holds the millisecond that it belongs to.
test.each([
  [30, 5],
  [60, 5],
  [24, 100],
  [60, 45],
])('at %i frames a second and %i ms a frame, the sound does not drift', async (fps, cost) => {
  let pulled = 0;
  const pull = (frames: number) => {
    pulled += frames;
    return new Int16Array(2 * frames).fill(pulled / 48);
  };
  const lags: number[] = [];
  async function step(events: PlayerEvent[]) {
    const { samples } = events.at(-1) as { samples: Int16Array };
    lags.push(pulled / 48 - samples.at(-1)!);
    await new Promise((resolve) => setTimeout(resolve, cost));
    const rest = { dmxOut: new Uint8Array(), refusals: [], fault: null, milliseconds: cost };
    return { frames: [], audioNeeded: 48_000 / fps, ...rest };
  }
  const show = showSchema.parse({ output: { fps } });
  const stage = new Stage(
    show,
    { get: () => 'pending' },
    { pull },
    { step, replace() {}, drill() {} },
  );
  let dropped = 0;
  stage.on('dropped', () => dropped++);
  stage.start();
  await jest.advanceTimersByTimeAsync(10_000);
  stage.stop();

  expect(Math.abs(pulled / 48_000 - 10)).toBeLessThan(1.01 / fps);
  expect(stage.performer.seconds).toBe(pulled / 48_000);
  expect(Math.max(...lags)).toBeLessThan(1000 / fps + 1);
  expect(dropped > 0).toBe(cost > 1000 / fps);
});
