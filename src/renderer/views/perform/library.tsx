import { signal } from '@preact/signals';
import { FolderMinus, FolderPlus, ListPlus, RefreshCw } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { LibraryFolder } from '../../../station/protocol/library';
import { command, topic } from '../../link/station';
import { fileName } from '../../names';
import { choose } from '../../shell/choose-files';
import { editPatch } from '../../shell/navigation';
import { Button } from '../../widgets/button';
import { Select } from '../../widgets/choices';
import type { Option } from '../../widgets/choices';
import { Panel } from '../../widgets/panel';
import { VirtualList } from '../../widgets/virtual-list';
import { EVERYTHING, FAVOURITES, search, searchable } from './library-search';
import { addToSetList, LibraryTile, toggleFavourite } from './library-tile';
import { forgetThumbnails } from './thumbnail';

const TILE_WIDTH = 128;
const CAPTION_HEIGHT = 28;

const query = signal('');
const source = signal(EVERYTHING);
const cursor = signal(0);

function sourceOption({ source: path, problem }: LibraryFolder): Option<string> {
  const name = path === 'builtin:' ? 'Built in' : fileName(path);
  return [path, problem ? `${name} (${problem})` : name];
}

function setSources(edit: (sources: string[]) => string[], show: string): void {
  command('settings.update', { library: edit(topic('settings').peek()?.library ?? []) });
  source.value = show;
  cursor.value = 0;
}

function addFolder(): void {
  choose({ mode: 'folder', title: 'Add a folder of patches', extensions: [] }, ([folder]) =>
    setSources((sources) => [...new Set([...sources, folder])], folder),
  );
}

function removeFolder(): void {
  setSources((sources) => sources.filter((other) => other !== source.value), EVERYTHING);
}

function rescan(): void {
  forgetThumbnails();
  command('library.rescan', {});
}

const KEYS: Record<string, ((patch: string) => void) | undefined> = {
  Enter: (patch) => command('perform.play', { patch }),
  '+': (patch) => addToSetList([patch]),
  '*': toggleFavourite,
  F2: editPatch,
};

function SearchBox(): VNode {
  return (
    <input
      type="search"
      aria-label="Search"
      placeholder="Search"
      value={query.value}
      onInput={({ currentTarget }) => {
        query.value = currentTarget.value;
        cursor.value = 0;
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
        event.preventDefault();
        event.currentTarget
          .closest('section')
          ?.querySelector<HTMLElement>('[role=listbox]')
          ?.focus();
      }}
    />
  );
}

export function Library(): VNode {
  const library = topic('library').value;
  const favourites = topic('settings').value?.favourites;
  const all = useMemo(() => searchable(library ?? [], source.value), [library, source.value]);
  const starred = useMemo(() => new Set(favourites), [favourites?.join()]);
  const patches = useMemo(
    () => search(all, query.value).filter((ref) => source.value !== FAVOURITES || starred.has(ref)),
    [all, query.value, starred],
  );
  const sources: Option<string>[] = [
    [EVERYTHING, 'Everything'],
    [FAVOURITES, 'Favourites'],
    ...(library ?? []).map(sourceOption),
  ];
  const removable = library?.find((folder) => folder.source === source.value)?.removable;

  const tools = (
    <>
      <span class="dim grow">{patches.length.toLocaleString('en')}</span>
      <Button
        kind="quiet"
        icon={ListPlus}
        label="Add all of these to the set list"
        disabled={patches.length === 0}
        onClick={() => addToSetList(patches)}
      />
      <Button kind="quiet" icon={RefreshCw} label="Read the folders again" onClick={rescan} />
      {removable && (
        <Button kind="quiet" icon={FolderMinus} label="Take off the list" onClick={removeFolder} />
      )}
      <Button kind="quiet" icon={FolderPlus} label="Add a folder" onClick={addFolder} />
    </>
  );
  return (
    <Panel title="Library" class="library" tools={tools}>
      <div class="row">
        <SearchBox />
        <Select
          label="Source"
          value={source.value}
          options={sources}
          onChange={(chosen) => {
            source.value = chosen;
            cursor.value = 0;
          }}
        />
      </div>
      {library && patches.length === 0 && (
        <p class="empty">No patch here. Drop .fnp or .milk files, or folders, on this window.</p>
      )}
      <VirtualList
        label="Patches"
        count={patches.length}
        minItemWidth={TILE_WIDTH}
        itemHeight={(width) => Math.round(width * 0.7) + CAPTION_HEIGHT}
        cursor={cursor.value}
        contentKey={`${source.value} ${query.value}`}
        onCursor={(index) => (cursor.value = index)}
        onKey={({ key }, index) => {
          KEYS[key]?.(patches[index]);
          return key in KEYS;
        }}
      >
        {(index) => <LibraryTile patch={patches[index]} favourite={starred.has(patches[index])} />}
      </VirtualList>
    </Panel>
  );
}
