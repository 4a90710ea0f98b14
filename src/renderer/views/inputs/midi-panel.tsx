import type { VNode } from 'preact';
import { editSettings } from '../../link/edits';
import { command, topic } from '../../link/station';
import { Select, Switch } from '../../widgets/choices';
import { Field } from '../../widgets/fields';
import { Panel } from '../../widgets/panel';
import { ActivityLog } from './activity-log';
import { StatusLine } from './status';

export function MidiPanel(): VNode | null {
  const settings = topic('settings').value;
  const status = topic('midiStatus').value;
  if (!settings) return null;
  const { enabled, inputs, output } = settings.midi;
  const ports = [...new Set([...(status?.inputs ?? []), ...inputs])];
  // An empty list means every port, those plugged in later too.
  const listening = inputs.length > 0 ? inputs : ports;
  function listenTo(port: string, on: boolean): void {
    const chosen = ports.filter((other) => (other === port ? on : listening.includes(other)));
    const everyPort = chosen.length === ports.length;
    editSettings('midi', { inputs: everyPort ? [] : chosen, enabled: chosen.length > 0 });
  }
  return (
    <>
      <Panel title="MIDI in">
        <Switch
          label="Use MIDI"
          checked={enabled}
          onChange={(on) => editSettings('midi', { enabled: on })}
        />
        {enabled &&
          ports.map((port) => (
            <Switch
              key={port}
              label={port}
              checked={listening.includes(port)}
              onChange={(on) => listenTo(port, on)}
            />
          ))}
        <StatusLine status={status} />
        <p class="dim">
          Controllers reach the patches that declare them. To bind a note, controller or program to
          anything else, use Learn.
        </p>
      </Panel>
      <Panel title="MIDI out">
        <Field name="Port">
          <Select
            label="MIDI output"
            value={output}
            options={['', ...(status?.outputs ?? [])].map(
              (name) => [name, name || 'None'] as const,
            )}
            onChange={(name) => editSettings('midi', { output: name })}
          />
        </Field>
        <Switch
          label="Keep the controller's lamps and motor faders in step"
          checked={settings.midiFeedback}
          onChange={(midiFeedback) => command('settings.update', { midiFeedback })}
        />
        <Switch
          label="Pass on everything that comes in (thru)"
          checked={settings.midiThru}
          onChange={(midiThru) => command('settings.update', { midiThru })}
        />
      </Panel>
      <ActivityLog of="midiStatus" />
    </>
  );
}
