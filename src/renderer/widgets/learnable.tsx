import { signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import type { Target } from '../../station/protocol/inputs';
import { command, topic } from '../link/station';
import { targetLabel } from '../names';

/** While it is on, a click on a control picks it for learning instead of operating it. */
export const learnMode = signal(false);

export function setLearnMode(on: boolean): void {
  learnMode.value = on;
  if (!on && topic('learning').peek()) command('mapping.learn', { target: null });
}

function identity(target: Target): string {
  return target.kind === 'patch' ? target.patch : targetLabel(target);
}

/** The names of the controls that are bound to a target, the board's own buttons first. */
function controlsFor(target: Target): string[] {
  const wanted = identity(target);
  return (topic('bindings').value ?? [])
    .filter((binding) => binding.target.kind === target.kind && identity(binding.target) === wanted)
    .sort((a, b) => Number(b.control.kind === 'button') - Number(a.control.kind === 'button'))
    .map(({ label }) => label);
}

export function LearnCover({ target }: { target: Target }): VNode | null {
  if (!learnMode.value) return null;
  const learning = topic('learning').value;
  const waiting = Boolean(learning && identity(learning) === identity(target));
  const controls = controlsFor(target);
  return (
    <button
      type="button"
      class="learn-cover"
      aria-label={`Learn: ${targetLabel(target)}`}
      aria-pressed={waiting}
      title={controls.join(', ')}
      onClick={(event) => {
        event.stopPropagation();
        command('mapping.learn', { target: waiting ? null : target });
      }}
    >
      {(waiting || controls.length > 0) && (
        <span>{waiting ? 'Waiting…' : controls.at(-1)?.replace(/^Key /, '')}</span>
      )}
    </button>
  );
}

export function Learnable(props: { target: Target; children: ComponentChildren }): VNode {
  return (
    <div class="learnable">
      {props.children}
      <LearnCover target={props.target} />
    </div>
  );
}
