import { FolderOpen, Pause, Play } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Settings } from '../../../station/protocol/inputs';
import { editSettings } from '../../link/edits';
import { command, topic } from '../../link/station';
import { fileName, minutesAndSeconds } from '../../names';
import { choose, MUSIC_EXTENSIONS } from '../../shell/choose-files';
import { ActionButton } from '../../widgets/action-button';
import { Button } from '../../widgets/button';
import { Segmented, Select, Switch } from '../../widgets/choices';
import { Field, Slider } from '../../widgets/fields';
import { Meter } from '../../widgets/meter';
import { Panel } from '../../widgets/panel';
import { StatusLine } from './status';
import { useDeviceList } from './use-device-list';

type Audio = Settings['audio'];

const SOURCES = [
  ['device', 'Live input'],
  ['file', 'Music file'],
  ['beat', 'Built-in beat'],
  ['silence', 'Silence'],
] as const;
const METER_FLOOR_DB = -60;

const edit = (changes: Partial<Audio>): void => editSettings('audio', changes);

function chooseMusic(): void {
  choose({ mode: 'file', title: 'Choose music', extensions: MUSIC_EXTENSIONS }, ([file]) =>
    edit({ source: 'file', file }),
  );
}

function DevicePicker({ audio, field }: { audio: Audio; field: 'device' | 'outputDevice' }): VNode {
  const isInput = field === 'device';
  const names = useDeviceList('audio.devices')
    ?.filter((device) => (isInput ? device.inputs : device.outputs) > 0)
    .map(({ name }) => name) ?? [audio[field]];
  const options = [...new Set(['', ...names])].map(
    (name) => [name, name || "The system's default"] as const,
  );
  return (
    <Select
      label={isInput ? 'Input device' : 'Output device'}
      value={audio[field]}
      options={options}
      onChange={(name) => edit({ [field]: name })}
    />
  );
}

function Transport(): VNode {
  const { playing, seconds = 0, duration = 0 } = topic('audioStatus').value?.transport ?? {};
  return (
    <Field name="Transport">
      <ActionButton action="playPause" icon={playing ? Pause : Play} />
      <Slider
        label="Position"
        value={seconds}
        max={duration || 1}
        step={0.1}
        onInput={(to) => command('audio.transport', { type: 'seek', seconds: to })}
      />
      <output class="long">
        {minutesAndSeconds(seconds)} / {minutesAndSeconds(duration)}
      </output>
    </Field>
  );
}

function Levels(): VNode {
  const status = topic('audioStatus').value;
  const share = (peak = 0): number => 1 - (20 * Math.log10(peak)) / METER_FLOOR_DB;
  const { peak, clipped } = status?.meter ?? {};
  return (
    <>
      <Field name="Level">
        <div class="stereo grow">
          <Meter label="Left" value={share(peak?.[0])} warn={clipped} />
          <Meter label="Right" value={share(peak?.[1])} warn={clipped} />
        </div>
        <output class="long bad">{clipped && 'Too loud'}</output>
      </Field>
      <StatusLine status={status} />
      {status?.speakers?.state !== 'ready' && <StatusLine status={status?.speakers} />}
    </>
  );
}

export function AudioPanel(): VNode | null {
  const audio = topic('settings').value?.audio;
  if (!audio) return null;
  const { source, gainDb } = audio;
  const aloud = source === 'file' ? 'speakers' : source === 'beat' && 'beatOnSpeakers';
  return (
    <Panel title="Audio">
      <Field name="Source">
        <Segmented
          label="Source"
          value={source}
          options={SOURCES}
          onChange={(chosen) => edit({ source: chosen })}
        />
      </Field>
      {source === 'device' && (
        <Field name="Device">
          <DevicePicker audio={audio} field="device" />
        </Field>
      )}
      {source === 'file' && (
        <>
          <Field name="File">
            <Button icon={FolderOpen} onClick={chooseMusic}>
              Choose…
            </Button>
            <span class="ellipsis grow">{fileName(audio.file) || 'WAV, MP3, FLAC or Ogg'}</span>
            <Switch label="Loop" checked={audio.loop} onChange={(loop) => edit({ loop })} />
          </Field>
          <Transport />
        </>
      )}
      {aloud && (
        <Field name="Speakers">
          <Switch
            label="Play aloud"
            checked={audio[aloud]}
            onChange={(on) => edit({ [aloud]: on })}
          />
          {audio[aloud] && <DevicePicker audio={audio} field="outputDevice" />}
        </Field>
      )}
      <Field name="Gain">
        <Slider
          label="Gain"
          value={gainDb}
          min={-30}
          max={30}
          step={1}
          onInput={(value) => edit({ gainDb: value })}
        />
        <output class="long">{gainDb > 0 ? `+${gainDb}` : gainDb} dB</output>
      </Field>
      <Levels />
    </Panel>
  );
}
