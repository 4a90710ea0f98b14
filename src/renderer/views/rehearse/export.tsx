import { Film, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { command, topic } from '../../link/station';
import { minutesAndSeconds, patchName } from '../../names';
import { choose } from '../../shell/choose-files';
import { Button } from '../../widgets/button';
import { type Option, Segmented, Select } from '../../widgets/choices';
import { Dialog } from '../../widgets/dialog';
import { Field } from '../../widgets/fields';
import { Meter } from '../../widgets/meter';
import { duration } from './playback';

type Format = 'mp4' | 'webm' | 'frames';

const FORMATS: Option<Format>[] = [
  ['mp4', 'MP4'],
  ['webm', 'WebM'],
  ['frames', 'PNG frames'],
];
const SIZES = ['640×480', '1024×768', '1280×720', '1920×1080'];

function exportAs(format: Format, sizeText: string): void {
  const recording = topic('rehearsedRecording').peek() ?? null;
  const name = recording ? patchName(recording) : (topic('showFile').peek()?.name ?? 'Show');
  const [width, height] = sizeText.split('×').map(Number);
  const size = sizeText ? { width, height } : undefined;
  // The built-in beat has no end of its own.
  const seconds = recording || topic('show').peek()?.music ? undefined : duration.peek();
  const start = (out: string): void => command('export.start', { recording, out, size, seconds });
  if (format === 'frames')
    return choose(
      { mode: 'folder', title: 'Where to put a folder of frames', extensions: [] },
      ([path]) => start(`${path}/${name} frames/`),
    );
  const suggestedPath = `${name}.${format}`;
  choose({ mode: 'save', title: 'Save the video', extensions: [format], suggestedPath }, ([path]) =>
    start(path.toLowerCase().endsWith(`.${format}`) ? path : `${path}.${format}`),
  );
}

function ExportDialog({ onClose }: { onClose(): void }): VNode {
  const [format, setFormat] = useState<Format>('mp4');
  const [size, setSize] = useState('');
  const isRecording = Boolean(topic('rehearsedRecording').value);
  const { width, height } = topic('show').value?.output ?? {};
  const own = isRecording ? 'As performed' : `The show's own (${width}×${height})`;
  function confirm(): void {
    onClose();
    exportAs(format, size);
  }
  return (
    <Dialog title={isRecording ? 'Export the recording' : 'Export the show'} onClose={onClose}>
      <Field name="Format">
        <Segmented label="Format" value={format} options={FORMATS} onChange={setFormat} />
      </Field>
      <Field name="Size">
        <Select
          label="Size"
          value={size}
          options={[['', own], ...SIZES.map((text): Option<string> => [text, text])]}
          onChange={setSize}
        />
      </Field>
      <p class="dim">
        All {minutesAndSeconds(duration.value)}, {format === 'frames' ? 'without' : 'with'} the
        sound. You can carry on working meanwhile.
      </p>
      <footer>
        <Button onClick={onClose}>Cancel</Button>
        <Button kind="primary" onClick={confirm}>
          Choose where…
        </Button>
      </footer>
    </Dialog>
  );
}

/** The button, and in its place the progress of an export. */
export function Export(): VNode {
  const [isAsking, setAsking] = useState(false);
  const running = topic('export').value;
  if (running)
    return (
      <div class="row exporting" title={running.out}>
        <Meter label="Export" value={running.done} />
        <small class="dim">
          {running.secondsLeft === null
            ? 'Exporting'
            : `${minutesAndSeconds(Math.ceil(running.secondsLeft))} left`}
        </small>
        <Button icon={X} label="Stop the export" onClick={() => command('export.cancel', {})} />
      </div>
    );
  return (
    <>
      <Button
        kind="primary"
        icon={Film}
        disabled={duration.value === 0}
        onClick={() => setAsking(true)}
      >
        Export
      </Button>
      {isAsking && <ExportDialog onClose={() => setAsking(false)} />}
    </>
  );
}
