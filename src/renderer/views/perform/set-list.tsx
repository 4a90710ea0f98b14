import { signal } from '@preact/signals';
import { Trash2, TriangleAlert, Undo2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { SetListEntry } from '../../../station/protocol/show';
import { command, topic } from '../../link/station';
import { editPatch, openDialog } from '../../shell/navigation';
import { Button } from '../../widgets/button';
import { Panel } from '../../widgets/panel';
import { VirtualList } from '../../widgets/virtual-list';
import { Advance } from './advance';
import { position } from './playing';
import { dropHandlers, SetListRow } from './set-list-row';

const ROW_HEIGHT = 44;

const cursor = signal(0);

function onKey(event: KeyboardEvent, index: number, entries: SetListEntry[]): boolean {
  const step = event.altKey && { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (step) {
    cursor.value = Math.max(0, Math.min(entries.length - 1, index + step));
    command('setList.move', { from: index, to: cursor.value });
  } else if (event.key === 'Enter') command('perform.goTo', { index });
  else if (/^(Delete|Backspace)$/.test(event.key)) command('setList.remove', { index });
  else if (event.key === 'F2') editPatch(entries[index].patch);
  else if (event.key === '=')
    document.querySelector<HTMLInputElement>('.set-list [aria-selected=true] input')?.select();
  else return false;
  return true;
}

function Tools({ count }: { count: number }): VNode {
  return (
    <>
      <span class="dim grow">{count.toLocaleString('en')}</span>
      <Button
        kind="quiet"
        icon={Undo2}
        label="Undo (Ctrl+Z)"
        disabled={!topic('showFile').value?.canUndo}
        onClick={() => command('show.undo', {})}
      />
      <Button
        kind="quiet"
        icon={Trash2}
        label="Empty the set list"
        disabled={count === 0}
        onClick={() => command('show.update', { setList: [] })}
      />
    </>
  );
}

export function SetList(): VNode {
  const entries = topic('show').value?.setList ?? [];
  const missingPatches = topic('missingPatches').value;
  const missing = useMemo(() => new Set(missingPatches), [missingPatches]);
  useEffect(() => {
    // The list follows the show, but not from under the performer's hands.
    const inUse = document.querySelector('.set-list [role=listbox]:is(:focus-within, :hover)');
    if (position.value >= 0 && !inUse) cursor.value = position.value;
  }, [position.value]);

  return (
    <Panel title="Set list" class="set-list" tools={<Tools count={entries.length} />}>
      {missing.size > 0 && (
        <Button
          kind="warning"
          pressed
          icon={TriangleAlert}
          onClick={() => (openDialog.value = 'missing')}
        >
          {missing.size} missing: relink…
        </Button>
      )}
      <div class="entries" {...dropHandlers(() => entries.length)}>
        {entries.length === 0 && <p class="empty">Drag patches here, or press + on one.</p>}
        <VirtualList
          label="Entries"
          count={entries.length}
          itemHeight={() => ROW_HEIGHT}
          cursor={cursor.value}
          onCursor={(index) => (cursor.value = index)}
          onKey={(event, index) => onKey(event, index, entries)}
        >
          {(index) => (
            <SetListRow
              index={index}
              entry={entries[index]}
              missing={missing.has(entries[index].patch)}
            />
          )}
        </VirtualList>
      </div>
      <Advance />
    </Panel>
  );
}
