import { signal } from '@preact/signals';
import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { topic } from '../../link/station';
import { shortNumber } from '../../names';
import { remembered } from '../../shell/navigation';
import { Button } from '../../widgets/button';
import { Select } from '../../widgets/choices';
import { Panel } from '../../widgets/panel';

const HISTORY = 150;
const REDRAW_MS = 66;

const watchList = remembered('watched', 'bass treb zoom rot');
const watched = (): string[] => watchList.value.split(' ').filter(Boolean);
const available = signal('');

function Plot({ name, values }: { name: string; values: number[] }): VNode {
  const finite = values.filter(Number.isFinite);
  const [low, high] = [Math.min(...finite), Math.max(...finite)];
  const height = (value: number): number => (high > low ? (high - value) / (high - low) : 0.5);
  const points = finite.map(
    (value, index) => `${HISTORY - finite.length + index},${height(value)}`,
  );
  const last = values.at(-1);
  return (
    <figure class="plot" aria-label={name}>
      <figcaption class="row">
        <code class="grow ellipsis">{name}</code>
        <output class="long">{last === undefined ? 'not in patch' : shortNumber(last)}</output>
        <Button
          kind="quiet"
          icon={X}
          label={`Stop watching ${name}`}
          onClick={() =>
            (watchList.value = watched()
              .filter((other) => other !== name)
              .join(' '))
          }
        />
      </figcaption>
      <svg viewBox={`0 -0.05 ${HISTORY} 1.1`} preserveAspectRatio="none">
        <polyline points={points.join(' ')} />
      </svg>
      {high > low && <small class="dim">{`${shortNumber(low)} to ${shortNumber(high)}`}</small>}
    </figure>
  );
}

/** Takes a sample from every frame, but redraws less often. */
function Plots(): VNode {
  const [histories] = useState(new Map<string, number[]>());
  const [, redraw] = useState(0);
  useEffect(
    () =>
      topic('variables').subscribe((variables = {}) => {
        available.value = Object.keys(variables).sort().join(' ');
        for (const name of watched()) {
          const kept = histories.get(name)?.slice(1 - HISTORY) ?? [];
          histories.set(name, Object.hasOwn(variables, name) ? [...kept, variables[name]] : []);
        }
        redraw(Math.floor(performance.now() / REDRAW_MS));
      }),
    [],
  );
  return (
    <div class="scroll">
      {watched().map((name) => (
        <Plot key={name} name={name} values={histories.get(name) ?? []} />
      ))}
    </div>
  );
}

export function VariableMonitor(): VNode {
  const others = available.value.split(' ').filter((name) => name && !watched().includes(name));
  return (
    <Panel title="Variables" class="variable-monitor">
      <Select
        label="Watch a variable"
        value=""
        options={['', ...others].map((name) => [name, name || 'Watch another…'] as const)}
        onChange={(name) => (watchList.value += ` ${name}`)}
      />
      <Plots />
    </Panel>
  );
}
