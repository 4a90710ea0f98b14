import type { VNode } from 'preact';
import { command, topic } from '../../link/station';
import { Button } from '../../widgets/button';
import { Segmented, Select } from '../../widgets/choices';
import type { Option } from '../../widgets/choices';
import { Field } from '../../widgets/fields';
import { Panel } from '../../widgets/panel';
import { PicturePanel } from './picture-panel';

const FITS = [
  ['contain', 'Whole picture'],
  ['cover', 'Fill and crop'],
  ['stretch', 'Stretch'],
] as const;

function OutputPanel(): VNode | null {
  const settings = topic('settings').value;
  const desktop = topic('desktop').value;
  if (!settings) return null;
  const displays: Option<typeof settings.outputDisplay>[] = [
    ['automatic', 'The other display, or else a window'],
    ['window', 'A window'],
    ...(desktop?.displays ?? []).map(({ id, label }) => [id, label] as const),
  ];
  return (
    <Panel title="Output window">
      {desktop && (
        <Field name="Display">
          <Select
            label="Display"
            value={settings.outputDisplay}
            options={displays}
            onChange={(outputDisplay) => command('settings.update', { outputDisplay })}
          />
          <span class={desktop.output === 'waiting' ? 'caution' : 'dim'}>
            {desktop.output === 'waiting'
              ? 'Waiting for this display.'
              : 'Hold Esc in it to leave.'}
          </span>
        </Field>
      )}
      <Field name="Fit">
        <Segmented
          label="Fit"
          value={settings.outputFit}
          options={FITS}
          onChange={(outputFit) => command('settings.update', { outputFit })}
        />
      </Field>
    </Panel>
  );
}

function RecoveryPanel(): VNode {
  const { restarts = 0, droppedFrames = 0 } = topic('health').value ?? {};
  const tools = (
    <span class="dim">
      Restarts: {restarts} · Dropped frames: {droppedFrames}
    </span>
  );
  return (
    <Panel title="Recovery" tools={tools}>
      <Field name="Fire drill">
        <Button onClick={() => command('perform.drill', { failure: 'firmware' })}>
          Crash the firmware
        </Button>
        <Button onClick={() => command('perform.drill', { failure: 'emulator' })}>
          Kill the emulator
        </Button>
        <span class="dim">The picture holds, then the show goes on.</span>
      </Field>
    </Panel>
  );
}

function Messages(): VNode {
  const notices = topic('notices').value ?? [];
  return (
    <Panel title="Messages">
      {notices.length === 0 && <p class="dim">Nothing has needed saying.</p>}
      {notices.toReversed().map(({ id, time, level, text }) => (
        <Field key={id} name={new Date(time).toLocaleTimeString()}>
          <span class={`path ${{ info: '', warning: 'caution', error: 'bad' }[level]}`}>
            {text}
          </span>
        </Field>
      ))}
    </Panel>
  );
}

export function SettingsView(): VNode {
  return (
    <div class="pages">
      <OutputPanel />
      <PicturePanel />
      <RecoveryPanel />
      <Messages />
    </div>
  );
}
