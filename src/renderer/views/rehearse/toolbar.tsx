import {
  KeyboardMusic,
  Magnet,
  Music,
  Pause,
  Play,
  Repeat,
  SkipBack,
  X,
  ZoomIn,
  ZoomOut,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { editSettings } from '../../link/edits';
import { command, topic } from '../../link/station';
import { fileName, minutesAndSeconds, patchName } from '../../names';
import { choose, MUSIC_EXTENSIONS } from '../../shell/choose-files';
import { Button } from '../../widgets/button';
import { TextField } from '../../widgets/fields';
import { Export } from './export';
import {
  duration,
  exactTime,
  isPlaying,
  loop,
  loopBetween,
  parseTime,
  playhead,
  seek,
  snapped,
  snapsToBeats,
  togglePlay,
  withinTrack,
} from './playback';
import { zoomBy } from './viewport';

const NEW_LOOP_SECONDS = 8;

function toggleLoop(): void {
  const from = snapped(playhead.peek());
  loopBetween(from, loop.peek() ? from : snapped(withinTrack(from + NEW_LOOP_SECONDS)));
}

function chooseMusic(): void {
  choose({ mode: 'file', title: 'Choose the music', extensions: MUSIC_EXTENSIONS }, ([music]) => {
    command('show.update', { music });
    if (topic('settings').peek()?.audio.source === 'file') editSettings('audio', { file: music });
  });
}

function chooseMidi(): void {
  choose({ mode: 'file', title: 'Choose a MIDI file', extensions: ['mid', 'midi'] }, ([midiFile]) =>
    command('show.update', { midiFile }),
  );
}

function Clock(): VNode {
  return (
    <TextField
      numeric
      label="Playhead"
      value={exactTime(playhead.value)}
      onCommit={(text) => !isPlaying.peek() && parseTime(text) >= 0 && seek(parseTime(text))}
    />
  );
}

function Sources(): VNode {
  const { music, midiFile } = topic('show').value ?? {};
  const recording = topic('rehearsedRecording').value;
  if (recording) return <strong class="ellipsis">{patchName(recording)}</strong>;
  return (
    <>
      <Button
        kind={music ? 'quiet' : undefined}
        icon={Music}
        label="Choose the music"
        onClick={chooseMusic}
      >
        <span class="ellipsis">{music ? fileName(music) : 'Choose the music…'}</span>
      </Button>
      <Button
        kind="quiet"
        icon={KeyboardMusic}
        label="A MIDI file to play along"
        onClick={chooseMidi}
      >
        <span class="ellipsis">{midiFile ? fileName(midiFile) : 'MIDI file…'}</span>
      </Button>
      {midiFile && (
        <Button
          kind="quiet"
          icon={X}
          label="No MIDI file"
          onClick={() => command('show.update', { midiFile: null })}
        />
      )}
    </>
  );
}

export function Toolbar(): VNode {
  return (
    <div class="row toolbar">
      <Button
        icon={SkipBack}
        label="Back to the start (Home)"
        onClick={() => seek(loop.peek()?.start ?? 0)}
      />
      <Button
        kind="primary"
        icon={isPlaying.value ? Pause : Play}
        label={isPlaying.value ? 'Pause (Space)' : 'Play (Space)'}
        disabled={duration.value === 0}
        onClick={togglePlay}
      />
      <Button
        icon={Repeat}
        label="Loop from here; or drag along the ruler"
        pressed={loop.value !== null}
        onClick={toggleLoop}
      />
      <Clock />
      <span class="dim length">of {minutesAndSeconds(duration.value)}</span>
      <div class="row grow sources">
        <Sources />
      </div>
      <Button
        icon={Magnet}
        label="Snap cues and loops to beats"
        pressed={snapsToBeats.value}
        onClick={() => (snapsToBeats.value = !snapsToBeats.value)}
      />
      <Button icon={ZoomOut} label="Zoom out (-)" onClick={() => zoomBy(1 / 2)} />
      <Button icon={ZoomIn} label="Zoom in (+)" onClick={() => zoomBy(2)} />
      <Export />
    </div>
  );
}
