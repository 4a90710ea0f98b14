import { assetPath } from '../../../src/station/package-info';
import { warmUp } from '../../../src/station/live/board/warm-up';
import { readPatch } from '../../../src/station/player';
import { Stage, tone } from '../../support/stage';

test('a warm board gives the frames of a cold one, and has far less to compile', async () => {
  const { patch } = await readPatch(assetPath('patches', 'Galaxy.milk'));
  const [cold, warm] = [new Stage(), new Stage()];
  await warmUp(warm.player);
  const [before, after] = [cold, warm].map((stage) => {
    const jit = stage.player.machine.system.cpu.jit!;
    const compiled = jit.compilations;
    const frames = stage.start(patch, tone(80)).steps(6);
    return { frames, cycles: stage.player.machine.cycles, compiled: jit.compilations - compiled };
  });
  expect(after.cycles).toBe(before.cycles);
  expect(after.frames.map(({ pixels }) => Buffer.from(pixels.buffer).toString('base64'))).toEqual(
    before.frames.map(({ pixels }) => Buffer.from(pixels.buffer).toString('base64')),
  );
  expect(after.compiled).toBeLessThan(before.compiled / 2);
});
