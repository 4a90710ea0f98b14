// The column that stays in every view: the picture, and what a performer must always be able to reach.
import { computed } from '@preact/signals';
import {
  Ban,
  Camera,
  Circle,
  Lock,
  Shuffle,
  SkipBack,
  SkipForward,
  Snowflake,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { command, topic } from '../link/station';
import { patchName, titleAndAuthor } from '../names';
import { ActionButton } from '../widgets/action-button';
import { Slider } from '../widgets/fields';
import { Learnable } from '../widgets/learnable';
import { Meter } from '../widgets/meter';
import { WithoutShaders } from '../widgets/without-shaders';
import { Preview } from './preview';
import { Sound } from './sound';

const isRecording = computed(() => Boolean(topic('recording').value));

function Countdown(): VNode {
  return <Meter label="Until the next patch" value={topic('pulse').value?.progress ?? 0} />;
}

function NowPlaying(): VNode {
  const stage = topic('stage').value;
  const upcoming = stage && topic('show').value?.setList[stage.upcoming];
  const next = upcoming ? `Next: ${patchName(upcoming.patch)}` : 'The set list is empty';
  const names = stage?.playing.map(titleAndAuthor) ?? [];
  return (
    <div class="now-playing">
      <div class="row" title={stage?.playing.map(patchName).join('\n')}>
        <h1 class="ellipsis">{names.map(([title]) => title).join(' + ') || 'Starting…'}</h1>
        <span class="author dim ellipsis">{names.length === 1 && names[0][1]}</span>
        {stage?.withoutShaders && <WithoutShaders />}
      </div>
      <Countdown />
      <span class="dim ellipsis">{stage?.locked ? `Locked · ${next}` : next}</span>
    </div>
  );
}

function Transport(): VNode {
  const stage = topic('stage').value;
  const show = topic('show').value;
  const empty = show?.setList.length === 0;
  const master = stage?.master ?? 1;
  return (
    <>
      <div class="transport">
        <ActionButton action="previous" icon={SkipBack} disabled={empty} />
        <ActionButton action="next" icon={SkipForward} disabled={empty} />
        <ActionButton action="lock" icon={Lock} pressed={stage?.locked} kind="warning" />
        <ActionButton action="shuffle" icon={Shuffle} pressed={show?.advance.shuffle} />
        <ActionButton action="screenshot" icon={Camera} />
        <ActionButton action="record" icon={Circle} pressed={isRecording.value} kind="danger" />
      </div>
      <div class="transport">
        <ActionButton action="blackout" icon={Ban} pressed={stage?.blackout} kind="danger">
          Blackout
        </ActionButton>
        <ActionButton action="freeze" icon={Snowflake} pressed={stage?.freeze} kind="warning">
          Freeze
        </ActionButton>
      </div>
      <Learnable target={{ kind: 'level', level: 'master' }}>
        <span class="strip-name">Master</span>
        <Slider
          label="Master"
          value={master}
          step={0.01}
          onInput={(value) => command('perform.level', { level: 'master', value })}
        />
        <output>{Math.round(master * 100)}%</output>
      </Learnable>
    </>
  );
}

export function Monitor(): VNode {
  return (
    <aside class="monitor" aria-label="Live">
      <Preview />
      <NowPlaying />
      <Transport />
      <Sound />
    </aside>
  );
}
