import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { topic } from '../../link/station';
import { patchName } from '../../names';
import { Dialog } from '../../widgets/dialog';
import { VirtualList } from '../../widgets/virtual-list';
import { EVERYTHING, search, searchable } from '../perform/library-search';
import { Thumbnail } from '../perform/thumbnail';

interface PatchPickerProps {
  onPick(patch: string): void;
  onClose(): void;
}

/** The set list's patches, then the rest of the library. */
export function PatchPicker({ onPick, onClose }: PatchPickerProps): VNode {
  const [query, setQuery] = useState('');
  const [cursor, setCursor] = useState(0);
  const [library, setList] = [topic('library').value, topic('show').value?.setList];
  const all = useMemo(() => {
    const patches = (setList ?? []).map(({ patch }) => patch);
    const own = { source: '', patches, removable: false, problem: null };
    return searchable([own, ...(library ?? [])], EVERYTHING);
  }, [library, setList]);
  const found = search(all, query);
  function pick(index: number): true {
    onClose();
    onPick(found[index]);
    return true;
  }
  return (
    <Dialog title="Choose a patch" onClose={onClose}>
      <div class="row">
        <input
          type="search"
          autofocus
          aria-label="Search"
          placeholder="Search"
          value={query}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || found.length === 0) return;
            event.preventDefault();
            pick(0);
          }}
        />
      </div>
      <div class="file-list">
        <VirtualList
          label="Patches"
          count={found.length}
          minItemWidth={135}
          itemHeight={(width) => 0.75 * width + 24}
          cursor={cursor}
          onCursor={setCursor}
          onKey={({ key }, index) => key === 'Enter' && pick(index)}
        >
          {(index) => (
            <div class="pickable" title={patchName(found[index])} onClick={() => pick(index)}>
              <Thumbnail patch={found[index]} />
              <small class="ellipsis">{patchName(found[index])}</small>
            </div>
          )}
        </VirtualList>
      </div>
    </Dialog>
  );
}
