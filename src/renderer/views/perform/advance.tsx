import type { VNode } from 'preact';
import type { Show } from '../../../station/protocol/show';
import { editShow } from '../../link/edits';
import { command, topic } from '../../link/station';
import { Segmented, Select } from '../../widgets/choices';
import { NumberField, Slider } from '../../widgets/fields';
import { Learnable } from '../../widgets/learnable';

const MODES = [
  ['manual', 'Manual'],
  ['time', 'Timed'],
  ['beat', 'On the beat'],
] as const;

const BEAT_SOURCES = [
  ['detected', 'heard'],
  ['tap', 'tapped'],
  ['midi', 'of MIDI clock'],
] as const;

function Interval({ mode, seconds, beats, beatSource }: Show['advance']): VNode {
  if (mode === 'manual') return <span class="dim">Patches change when you say.</span>;
  return (
    <>
      <span class="strip-name">Every</span>
      {mode === 'time' ? (
        <NumberField
          label="Seconds for each patch"
          value={seconds}
          min={0.1}
          max={86_400}
          onCommit={(value) => editShow('advance', { seconds: value })}
        />
      ) : (
        <NumberField
          whole
          label="Beats for each patch"
          value={beats}
          min={1}
          max={1024}
          onCommit={(value) => editShow('advance', { beats: value })}
        />
      )}
      <span class="dim">{mode === 'time' ? 'seconds' : 'beats'}</span>
      {mode === 'beat' && (
        <Select
          label="Where beats come from"
          value={beatSource}
          options={BEAT_SOURCES}
          onChange={(value) => editShow('advance', { beatSource: value })}
        />
      )}
    </>
  );
}

/** When the set list moves on, and how one patch gives way to the next. */
export function Advance(): VNode | null {
  const show = topic('show').value;
  if (!show) return null;
  return (
    <div class="advance">
      <Segmented
        label="Advance"
        value={show.advance.mode}
        options={MODES}
        onChange={(mode) => editShow('advance', { mode })}
      />
      <div class="row">
        <Interval {...show.advance} />
      </div>
      <Learnable target={{ kind: 'level', level: 'blend' }}>
        <span class="strip-name">Blend</span>
        <Slider
          label="Blend time"
          value={show.blendSeconds}
          max={10}
          step={0.1}
          onInput={(blendSeconds) => command('show.update', { blendSeconds })}
        />
        <output>{show.blendSeconds === 0 ? 'Cut' : `${show.blendSeconds.toFixed(1)} s`}</output>
      </Learnable>
    </div>
  );
}
