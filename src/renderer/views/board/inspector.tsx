import type { ComponentType, VNode } from 'preact';
import { command, topic } from '../../link/station';
import { remembered } from '../../shell/navigation';
import { Tabs } from '../../widgets/tabs';
import { CpuPane } from './cpu-pane';
import { BufferPane, DevicePane, MemoryPane } from './memory-panes';
import { PfpuPane } from './pfpu-pane';
import { TmuPane } from './tmu-pane';

const currentPane = remembered('boardPane', 'CPU');

function WarningsPane(): VNode {
  const warnings = topic('boardWarnings').value ?? [];
  const show = (code: number): void => {
    command('board.look', { code });
    currentPane.value = 'CPU';
  };
  if (warnings.length === 0) {
    const isDetailed = topic('board').value?.setup?.detailed;
    return (
      <p class="empty">
        No warnings.
        {!isDetailed &&
          ' The detailed model also finds missing cache flushes and a wrong SDRAM start-up.'}
      </p>
    );
  }
  return (
    <div class="scroll">
      {warnings.map(({ cause, pc, place, address, seconds }, index) => (
        <button key={index} type="button" class="list-row board-warning" onClick={() => show(pc)}>
          <span class="caution">{cause}</span>
          <code class="dim">
            PC {place}, address {address}, at {seconds.toFixed(6)} s
          </code>
        </button>
      ))}
    </div>
  );
}

const PANES: Record<string, ComponentType> = {
  CPU: CpuPane,
  Memory: MemoryPane,
  Devices: DevicePane,
  Buffer: BufferPane,
  TMU: TmuPane,
  PFPU: PfpuPane,
  Warnings: WarningsPane,
};

export function Inspector(): VNode {
  const count = topic('boardWarnings').value?.length;
  const Pane = PANES[currentPane.value] ?? CpuPane;
  const tabs = Object.keys(PANES).map((id) => ({
    id,
    content: id === 'Warnings' && count ? <span class="caution">{`${id} (${count})`}</span> : id,
  }));
  return (
    <section class="panel board-inspector" aria-label="Inspector">
      <Tabs
        label="Panes"
        tabs={tabs}
        selected={currentPane.value}
        onSelect={(id) => (currentPane.value = id)}
      />
      <Pane />
    </section>
  );
}
