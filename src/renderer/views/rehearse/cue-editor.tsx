import { Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Cue } from '../../../station/protocol/rehearsal';
import { topic } from '../../link/station';
import { patchName } from '../../names';
import { Button } from '../../widgets/button';
import { Select, Switch } from '../../widgets/choices';
import { NumberField, TextField } from '../../widgets/fields';
import { editCue } from './cues';
import { PatchPicker } from './patch-picker';
import { exactTime, parseTime } from './playback';

interface FieldsProps<C> {
  cue: C;
  onChange(cue: Cue): void;
}

/** Not a name that a variable can have. */
const MASTER = '';

function PatchFields({ cue, onChange }: FieldsProps<Cue & { kind: 'patch' }>): VNode {
  const [isPicking, setPicking] = useState(false);
  return (
    <>
      <button
        type="button"
        class="button grow"
        title="Choose another patch"
        onClick={() => setPicking(true)}
      >
        <span class="ellipsis">{patchName(cue.patch)}</span>
      </button>
      <Switch label="Cut" checked={cue.cut} onChange={(cut) => onChange({ ...cue, cut })} />
      {isPicking && (
        <PatchPicker
          onPick={(patch) => onChange({ ...cue, patch })}
          onClose={() => setPicking(false)}
        />
      )}
    </>
  );
}

function FaderFields({ cue, onChange }: FieldsProps<Exclude<Cue, { kind: 'patch' }>>): VNode {
  const faders = topic('show').value?.faders ?? [];
  const name = cue.kind === 'master' ? MASTER : cue.name;
  const names = new Set([MASTER, ...faders.map(({ variable }) => variable), name]);
  function setFader(chosen: string): void {
    const { seconds, fadeSeconds } = cue;
    const value = faders.find(({ variable }) => variable === chosen)?.max ?? 0;
    if (chosen === MASTER) onChange({ kind: 'master', seconds, fadeSeconds, value });
    else onChange({ kind: 'variable', name: chosen, seconds, fadeSeconds, value });
  }
  return (
    <>
      <Select
        label="Fader"
        value={name}
        options={[...names].map((each) => [each, each || 'Master'])}
        onChange={setFader}
      />
      <span class="dim">to</span>
      {cue.kind === 'master' ? (
        <NumberField
          label="Per cent"
          value={Math.round(100 * cue.value)}
          min={0}
          max={100}
          onCommit={(percent) => onChange({ ...cue, value: percent / 100 })}
        />
      ) : (
        <NumberField
          label="Value"
          placeholder="release"
          value={cue.value ?? undefined}
          onCommit={(value) => onChange({ ...cue, value })}
          onClear={() => onChange({ ...cue, value: null })}
        />
      )}
      <span class="dim">over</span>
      <NumberField
        label="Seconds of the fade"
        value={cue.fadeSeconds}
        min={0}
        max={86_400}
        onCommit={(fadeSeconds) => onChange({ ...cue, fadeSeconds })}
      />
      <span class="dim">s</span>
    </>
  );
}

export function CueEditor({ cue, index }: { cue: Cue; index: number }): VNode {
  const onChange = (changed: Cue): void => editCue(index, changed);
  function setTime(text: string): void {
    if (parseTime(text) >= 0) onChange({ ...cue, seconds: parseTime(text) });
  }
  return (
    <div class="row cue-editor" role="group" aria-label="The selected cue">
      <TextField numeric label="Time" value={exactTime(cue.seconds)} onCommit={setTime} />
      {cue.kind === 'patch' ? (
        <PatchFields cue={cue} onChange={onChange} />
      ) : (
        <FaderFields cue={cue} onChange={onChange} />
      )}
      <Button
        kind="quiet"
        icon={Trash2}
        label="Remove the cue"
        onClick={() => editCue(index, null)}
      />
    </div>
  );
}
