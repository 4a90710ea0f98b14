import { FolderOpen } from 'lucide-preact';
import type { VNode } from 'preact';
import type { AdapterStatus } from '../../../station/protocol/inputs';
import { editSettings, editShow } from '../../link/edits';
import { topic } from '../../link/station';
import { fileName } from '../../names';
import { choose, VIDEO_EXTENSIONS } from '../../shell/choose-files';
import { cameraNames, videoCanvas, videoProblem } from '../../video-input';
import { Button } from '../../widgets/button';
import { Segmented, Select } from '../../widgets/choices';
import { Field, Slider } from '../../widgets/fields';
import { Learnable } from '../../widgets/learnable';
import { Panel } from '../../widgets/panel';
import { StatusLine } from './status';

const SOURCES = [
  ['off', 'Off'],
  ['camera', 'Webcam'],
  ['file', 'Video file'],
] as const;

const ADJUSTMENTS = [
  { key: 'brightness', name: 'Brightness', level: 'videoBrightness', min: -128 },
  { key: 'contrast', name: 'Contrast', level: 'videoContrast', min: 0 },
  { key: 'hue', name: 'Hue', level: 'videoHue', min: -128 },
] as const;

export function videoStatus(): Pick<AdapterStatus, 'state' | 'message'> {
  if (topic('settings').value?.video.source === 'off') return { state: 'off', message: 'Off' };
  if (videoProblem.value) return { state: 'waiting', message: videoProblem.value };
  if (!topic('cameraSignal').value) return { state: 'starting', message: 'Starting' };
  return { state: 'ready', message: 'The board has a signal. Patches that set video_a show it.' };
}

function chooseVideo(): void {
  choose({ mode: 'file', title: 'Choose a video', extensions: VIDEO_EXTENSIONS }, ([file]) =>
    editSettings('video', { source: 'file', file }),
  );
}

export function VideoPanel(): VNode | null {
  const video = topic('settings').value?.video;
  const picture = topic('show').value?.video;
  if (!video || !picture) return null;
  return (
    <Panel title="Video in">
      <Field name="Source">
        <Segmented
          label="Source"
          value={video.source}
          options={SOURCES}
          onChange={(source) => editSettings('video', { source })}
        />
      </Field>
      {video.source === 'camera' && (
        <Field name="Camera">
          <Select
            label="Camera"
            value={video.camera}
            options={['', ...cameraNames.value].map(
              (name) => [name, name || "The system's default"] as const,
            )}
            onChange={(camera) => editSettings('video', { camera })}
          />
        </Field>
      )}
      {video.source === 'file' && (
        <Field name="File">
          <Button icon={FolderOpen} onClick={chooseVideo}>
            Choose…
          </Button>
          <span class="ellipsis">{fileName(video.file ?? '')}</span>
        </Field>
      )}
      {ADJUSTMENTS.map(({ key, name, level, min }) => (
        <Field key={key} name={name}>
          <Learnable target={{ kind: 'level', level }}>
            <Slider
              label={name}
              value={picture[key]}
              min={min}
              max={min + 255}
              step={1}
              onInput={(value) => editShow('video', { [key]: value })}
            />
            <output>{picture[key]}</output>
          </Learnable>
        </Field>
      ))}
      {video.source !== 'off' && (
        <Field name="Signal">
          <div class="video-preview" ref={(holder) => holder?.append(videoCanvas)} />
        </Field>
      )}
      <StatusLine status={videoStatus()} />
    </Panel>
  );
}
