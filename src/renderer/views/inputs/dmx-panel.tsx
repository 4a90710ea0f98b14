import type { VNode } from 'preact';
import type { Settings } from '../../../station/protocol/inputs';
import { editSettings, editShow } from '../../link/edits';
import { topic } from '../../link/station';
import { Segmented, Switch } from '../../widgets/choices';
import { Field, NumberField, TextField } from '../../widgets/fields';
import { Panel } from '../../widgets/panel';
import { DmxDesk } from './dmx-desk';
import { InterfaceField } from './interface-field';
import { StatusLine } from './status';
import { useDeviceList } from './use-device-list';

type Side = 'input' | 'output';

const PROTOCOLS = [
  ['off', 'Off'],
  ['artnet', 'Art-Net'],
  ['sacn', 'sACN'],
  ['serial', 'USB Pro'],
] as const;

function SerialField({ value, onCommit }: { value: string; onCommit(path: string): void }): VNode {
  const ports = useDeviceList('dmx.serialPorts') ?? [];
  return (
    <Field name="Device">
      <TextField
        label="Serial device"
        placeholder="/dev/ttyUSB0 or COM3"
        suggestions={ports}
        value={value}
        onCommit={onCommit}
      />
    </Field>
  );
}

function LinkStatus({ side }: { side: Side }): VNode {
  return <StatusLine status={topic('dmxStatus').value?.[side]} />;
}

function Link({ side, dmx }: { side: Side; dmx: Settings['dmx'] }): VNode {
  const link = dmx[side];
  const edit = (changes: Partial<Settings['dmx']['output']>): void =>
    editSettings('dmx', { [side]: { ...link, ...changes } });
  const networked = link.protocol === 'artnet' || link.protocol === 'sacn';
  return (
    <Panel title={side === 'input' ? 'DMX in' : 'DMX out'}>
      <Segmented
        label="Protocol"
        value={link.protocol}
        options={PROTOCOLS}
        onChange={(protocol) => edit({ protocol })}
      />
      {link.protocol === 'serial' && (
        <SerialField value={link.path} onCommit={(path) => edit({ path })} />
      )}
      {networked && (
        <>
          <InterfaceField value={link.address} onChange={(address) => edit({ address })} />
          <Field name="Universe">
            <NumberField
              whole
              label="Universe"
              value={link.universe}
              min={0}
              max={63_999}
              onCommit={(universe) => edit({ universe })}
            />
            {side === 'output' && (
              <>
                <span class="dim">to</span>
                <TextField
                  label="Destination: an address, or all"
                  placeholder="all, or an address"
                  value={dmx.output.destination}
                  onCommit={(text) => edit({ destination: text.trim().toLowerCase() || 'all' })}
                />
              </>
            )}
          </Field>
        </>
      )}
      {link.protocol !== 'off' && <LinkStatus side={side} />}
    </Panel>
  );
}

function Channels({ name, side }: { name: string; side: 'inputs' | 'outputs' }): VNode {
  const channels = topic('show').value?.dmx[side] ?? [];
  return (
    <Field name={`${name}1 to 8`}>
      {channels.map((channel, index) => (
        <NumberField
          key={index}
          whole
          label={`Channel of ${name}${index + 1}`}
          value={channel}
          min={1}
          max={512}
          onCommit={(value) => editShow('dmx', { [side]: channels.with(index, value) })}
        />
      ))}
    </Field>
  );
}

export function DmxPanel(): VNode | null {
  const dmx = topic('settings').value?.dmx;
  if (!dmx) return null;
  return (
    <>
      <div class="side-by-side">
        <Link side="input" dmx={dmx} />
        <Link side="output" dmx={dmx} />
      </div>
      <DmxDesk />
      <Panel title="Channels of the patches' variables">
        <Channels name="idmx" side="inputs" />
        <Channels name="dmx" side="outputs" />
        <Switch
          label="Chain: pass the input and the desk on to the output"
          checked={topic('show').value?.dmx.chain ?? true}
          onChange={(chain) => editShow('dmx', { chain })}
        />
      </Panel>
    </>
  );
}
