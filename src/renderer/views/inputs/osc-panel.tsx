import type { VNode } from 'preact';
import { editSettings } from '../../link/edits';
import { topic } from '../../link/station';
import { ACTION_LABELS, LEVEL_LABELS } from '../../names';
import { Switch } from '../../widgets/choices';
import { Field, NumberField } from '../../widgets/fields';
import { Panel } from '../../widgets/panel';
import { ActivityLog } from './activity-log';
import { InterfaceField } from './interface-field';
import { StatusLine } from './status';

const ADDRESSES = [
  ['/mistdeck/action/NAME', Object.keys(ACTION_LABELS).join(', ')],
  ['/mistdeck/level/NAME f', `From 0 to 1: ${Object.keys(LEVEL_LABELS).join(', ')}`],
  ['/mistdeck/variable/NAME f', 'Holds a variable, as a fader does'],
  ['/mistdeck/patch s', 'Plays a patch of the show, by name or set-list number'],
  ['/osd s', 'Shows a text for a few seconds'],
  ['/variable i f', 'Sets osc1 to osc4'],
  ['/midi m', 'Joins the MIDI input'],
  ['/patch i, or any other', 'Does what it has learned'],
];

export function OscPanel(): VNode | null {
  const osc = topic('settings').value?.osc;
  if (!osc) return null;
  return (
    <>
      <Panel title="OSC">
        <Switch
          label="Listen for OSC"
          checked={osc.enabled}
          onChange={(enabled) => editSettings('osc', { enabled })}
        />
        <InterfaceField
          value={osc.address}
          onChange={(address) => editSettings('osc', { address })}
        />
        <Field name="UDP port">
          <NumberField
            whole
            label="UDP port"
            value={osc.port}
            min={1}
            max={65_535}
            onCommit={(port) => editSettings('osc', { port })}
          />
          <span class="dim">OSC has no password: whoever can reach the port can run the show.</span>
        </Field>
        <StatusLine status={topic('oscStatus').value} />
      </Panel>
      {osc.enabled && <ActivityLog of="oscStatus" />}
      <Panel title="Addresses">
        <dl class="addresses">
          {ADDRESSES.map(([address, meaning]) => (
            <div key={address}>
              <dt>
                <code>{address}</code>
              </dt>
              <dd class="dim">{meaning}</dd>
            </div>
          ))}
        </dl>
      </Panel>
    </>
  );
}
