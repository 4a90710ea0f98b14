import { Pause, Play, Rewind, SkipForward, StepBack, StepForward } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Params } from '../../../station/protocol/catalogue';
import { command, topic } from '../../link/station';
import { Button } from '../../widgets/button';
import { type Option, Select } from '../../widgets/choices';

const SPEEDS: Option<number | null>[] = [
  ...[0.001, 0.01, 0.1, 0.5, 1, 2].map((speed) => [speed, `${speed}×`] as const),
  [null, 'Fastest'],
];

const move = (motion: Params<'board.move'>['motion']) => (): void =>
  command('board.move', { motion });

/** Running, pausing and stepping, and where the board has got to. */
export function Transport(): VNode | null {
  const status = topic('boardStatus').value;
  if (!status) return null;
  const { running, text, seconds, cycles, speed, actualSpeed } = status;
  return (
    <>
      <Button icon={Rewind} label="Run back to a breakpoint" onClick={move('reverseContinue')} />
      <Button icon={StepBack} label="Step back" disabled={running} onClick={move('reverseStep')} />
      <Button
        kind="primary"
        icon={running ? Pause : Play}
        label={running ? 'Pause' : 'Run'}
        onClick={move(running ? 'pause' : 'continue')}
      />
      <Button icon={StepForward} label="Step" disabled={running} onClick={move('step')} />
      <Button
        icon={SkipForward}
        label="Run to the next frame"
        onClick={() => command('board.runTo', { event: 'frame' })}
      />
      <Select
        label="Speed"
        value={speed}
        options={SPEEDS}
        onChange={(chosen) => command('board.speed', { speed: chosen })}
      />
      <p class="grow ellipsis" aria-label="The board's state">
        <span class={running ? 'good' : 'caution'}>{text}</span>
        <span class="dim">{` · ${seconds.toFixed(3)} s · ${running ? `${Number(actualSpeed.toPrecision(2))}×` : `cycle ${cycles.toLocaleString('en')}`}`}</span>
      </p>
    </>
  );
}
