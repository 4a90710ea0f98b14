import { Plus, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Fader } from '../../../station/protocol/show';
import { faderFor, isVariableName } from '../../fader-range';
import { command, topic } from '../../link/station';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';
import { NumberField } from '../../widgets/fields';
import { VariableField } from '../../widgets/variable-field';

export function FaderDialog({ onClose }: { onClose(): void }): VNode {
  const [name, setName] = useState('');
  const { faders = [], bindings = [] } = topic('show').value ?? {};
  const canAdd = isVariableName(name) && !faders.some(({ variable }) => variable === name);

  function add(): void {
    if (canAdd) command('show.update', { faders: [...faders, faderFor(name)] });
    setName('');
  }
  function remove({ variable }: Fader): void {
    command('perform.variable', { name: variable, value: null });
    command('show.update', { faders: faders.filter((fader) => fader.variable !== variable) });
  }
  /** The controls that were learned from a fader follow its range. */
  function setRange({ variable }: Fader, range: { min: number } | { max: number }): void {
    command('show.update', {
      faders: faders.map((fader) => (fader.variable === variable ? { ...fader, ...range } : fader)),
      bindings: bindings.map(({ control, target }) => ({
        control,
        target:
          target.kind === 'variable' && target.name === variable ? { ...target, ...range } : target,
      })),
    });
  }

  return (
    <Dialog title="Faders" onClose={onClose}>
      <p class="dim">A fader sets a variable after the patch's per-frame code, in every patch.</p>
      <div class="scroll">
        {faders.map((fader) => (
          <div key={fader.variable} class="list-row">
            <code class="grow">{fader.variable}</code>
            <span class="dim">from</span>
            <NumberField
              label={`${fader.variable} from`}
              value={fader.min}
              onCommit={(min) => setRange(fader, { min })}
            />
            <span class="dim">to</span>
            <NumberField
              label={`${fader.variable} to`}
              value={fader.max}
              onCommit={(max) => setRange(fader, { max })}
            />
            <Button
              kind="quiet"
              icon={X}
              label={`Remove ${fader.variable}`}
              onClick={() => remove(fader)}
            />
          </div>
        ))}
      </div>
      <footer>
        <VariableField autofocus value={name} onInput={setName} onEnter={add} />
        <Button kind="primary" icon={Plus} disabled={!canAdd} onClick={add}>
          Add
        </Button>
      </footer>
    </Dialog>
  );
}
