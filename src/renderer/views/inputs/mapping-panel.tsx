import { Wand, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Params } from '../../../station/protocol/catalogue';
import type { Binding, Target } from '../../../station/protocol/inputs';
import type { Show } from '../../../station/protocol/show';
import { faderFor, isVariableName } from '../../fader-range';
import { command, topic } from '../../link/station';
import { ACTION_LABELS, LEVEL_LABELS, targetLabel } from '../../names';
import { Button } from '../../widgets/button';
import { Select } from '../../widgets/choices';
import { Field, NumberField } from '../../widgets/fields';
import { Panel } from '../../widgets/panel';
import { VariableField } from '../../widgets/variable-field';
import { LastControl } from './remote-panel';

const MAX_PATCH_CHOICES = 200;

const MODES = [
  ['absolute', 'Follows'],
  ['toggle', 'Toggles'],
  ['relative', 'Endless knob'],
] as const;

const TRIGGERS = [
  ['key', 'Keys'],
  ['note', 'Notes'],
  ['program', 'Programs'],
  ['ir', 'Remote codes'],
  ['osc', 'OSC numbers'],
] as const satisfies [Params<'mapping.autoBuild'>['kind'], string][];

function targetsOf({ faders, setList }: Show): Target[] {
  const patches = [...new Set(setList.map(({ patch }) => patch))].slice(0, MAX_PATCH_CHOICES);
  return [
    ...Object.keys(ACTION_LABELS).map((action): Target => ({ kind: 'action', action })),
    ...Object.keys(LEVEL_LABELS).map((level): Target => ({ kind: 'level', level })),
    ...faders.map(({ variable, min, max }): Target => ({
      kind: 'variable',
      name: variable,
      min,
      max,
    })),
    ...patches.map((patch): Target => ({ kind: 'patch', patch })),
  ];
}

function AnyVariable(): VNode {
  const [name, setName] = useState('');
  function learn(): void {
    if (!isVariableName(name)) return;
    const { min, max } = faderFor(name);
    command('mapping.learn', { target: { kind: 'variable', name, min, max } });
    // The next key is for the binding, not for this field.
    (document.activeElement as HTMLElement | null)?.blur();
  }
  return (
    <Field name="Any variable">
      <VariableField value={name} onInput={setName} onEnter={learn} />
      <Button icon={Wand} disabled={!isVariableName(name)} onClick={learn}>
        Learn for it
      </Button>
    </Field>
  );
}

function NewBinding({ show }: { show: Show }): VNode {
  const targets = targetsOf(show);
  const [chosen, setChosen] = useState(0);
  return (
    <Panel title="Bind a control" tools={<LastControl />}>
      <Field name="One at a time">
        <Select
          label="Target"
          value={chosen}
          options={targets.map((target, index) => [index, targetLabel(target)] as const)}
          onChange={setChosen}
        />
        <Button
          kind="primary"
          icon={Wand}
          onClick={() => command('mapping.learn', { target: targets[chosen] ?? null })}
        >
          Learn its control
        </Button>
      </Field>
      <AnyVariable />
      <Field name="Whole set list">
        {TRIGGERS.map(([kind, name]) => (
          <Button
            key={kind}
            label="Give each patch of the set list the next free one"
            onClick={() => command('mapping.autoBuild', { kind })}
          >
            {name}
          </Button>
        ))}
      </Field>
    </Panel>
  );
}

interface RowProps {
  label: string;
  binding: Binding;
  replace(...bindings: Binding[]): void;
}

function BindingRow({ label, binding: { control, target }, replace }: RowProps): VNode {
  const retarget = (changed: Target): void => replace({ control, target: changed });
  return (
    <div class="list-row" role="listitem">
      <span class="control ellipsis">{label}</span>
      <span class="grow ellipsis">{targetLabel(target)}</span>
      {target.kind === 'variable' && (
        <>
          <NumberField
            label="From"
            value={target.min}
            onCommit={(min) => retarget({ ...target, min })}
          />
          <NumberField
            label="To"
            value={target.max}
            onCommit={(max) => retarget({ ...target, max })}
          />
        </>
      )}
      {(target.kind === 'variable' || target.kind === 'level') && (
        <Select
          label="Mode"
          value={target.mode ?? 'absolute'}
          options={MODES}
          onChange={(mode) => retarget({ ...target, mode })}
        />
      )}
      <Button kind="quiet" icon={X} label={`Unbind ${label}`} onClick={() => replace()} />
    </div>
  );
}

export function MappingPanel(): VNode | null {
  const show = topic('show').value;
  const bindings = topic('bindings').value ?? [];
  if (!show) return null;
  const rows = bindings.map(({ label, ...binding }, index) => (
    <BindingRow
      key={`${label} ${index}`}
      label={label}
      binding={binding}
      replace={(...others) =>
        command('show.update', { bindings: show.bindings.toSpliced(index, 1, ...others) })
      }
    />
  ));
  return (
    <>
      <NewBinding show={show} />
      <Panel title="Bindings, newest first">
        <div class="bindings" role="list">
          {rows.reverse()}
        </div>
      </Panel>
    </>
  );
}
