import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { topic } from '../../link/station';
import { Panel } from '../../widgets/panel';

const LINES = 8;

/** The latest messages of an input, as the station samples them ten times a second. */
export function ActivityLog({ of }: { of: 'midiStatus' | 'oscStatus' }): VNode {
  const last = topic(of).value?.activity.last;
  const [lines, setLines] = useState<{ time: string; text: string }[]>([]);
  useEffect(() => {
    const time = new Date().toLocaleTimeString();
    if (last) setLines([{ time, text: last }, ...lines.slice(0, LINES - 1)]);
  }, [last]);
  return (
    <Panel title="Latest messages">
      <div class="activity-log">
        {lines.length === 0 && <span class="dim">Nothing has come in yet.</span>}
        {lines.map(({ time, text }, index) => (
          <code key={index} class="ellipsis">
            <span class="dim">{time}</span> {text}
          </code>
        ))}
      </div>
    </Panel>
  );
}
