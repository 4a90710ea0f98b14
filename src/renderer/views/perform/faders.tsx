import { RotateCcw, SlidersHorizontal } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Fader } from '../../../station/protocol/show';
import { command, topic } from '../../link/station';
import { shortNumber } from '../../names';
import { ActionButton } from '../../widgets/action-button';
import { Button } from '../../widgets/button';
import { Slider } from '../../widgets/fields';
import { Learnable } from '../../widgets/learnable';
import { Panel } from '../../widgets/panel';
import { FaderDialog } from './fader-dialog';

function FaderStrip({ fader, held }: { fader: Fader; held: number | undefined }): VNode {
  const { variable: name, min, max } = fader;
  const set = (value: number | null): void => command('perform.variable', { name, value });
  return (
    <Learnable target={{ kind: 'variable', name, min, max }}>
      <code class="strip-name ellipsis" title={name}>
        {name}
      </code>
      <Slider
        label={name}
        idle={held === undefined}
        min={Math.min(min, max)}
        max={Math.max(min, max)}
        value={held ?? (min + max) / 2}
        onInput={set}
      />
      <output class={held === undefined ? 'dim' : undefined}>
        {held === undefined ? 'patch' : shortNumber(held)}
      </output>
      <Button
        kind="quiet"
        icon={RotateCcw}
        label={`Hand ${name} back to the patch`}
        disabled={held === undefined}
        onClick={() => set(null)}
      />
    </Learnable>
  );
}

/** A variable that OSC or a controller holds gets a fader too, so that it can be seen and let go. */
function withHeld(faders: Fader[], overrides: Map<string, number>): Fader[] {
  const others = [...overrides].filter(([name]) => !faders.some((each) => each.variable === name));
  return [
    ...faders,
    ...others.map(([variable, value]) => ({
      variable,
      min: Math.min(0, value),
      max: Math.max(1, value),
    })),
  ];
}

export function Faders(): VNode {
  const [arranging, setArranging] = useState(false);
  const overrides = new Map(Object.entries(topic('stage').value?.overrides ?? {}));
  const faders = withHeld(topic('show').value?.faders ?? [], overrides);
  const tools = (
    <>
      <span class="grow" />
      <ActionButton action="releaseFaders" kind="quiet" disabled={overrides.size === 0}>
        Release all
      </ActionButton>
      <Button kind="quiet" icon={SlidersHorizontal} onClick={() => setArranging(true)}>
        Choose…
      </Button>
    </>
  );
  return (
    <Panel title="Faders" class="faders" tools={tools}>
      <div class="strips">
        {faders.map((fader, index) => (
          <FaderStrip key={index} fader={fader} held={overrides.get(fader.variable)} />
        ))}
      </div>
      {arranging && <FaderDialog onClose={() => setArranging(false)} />}
    </Panel>
  );
}
