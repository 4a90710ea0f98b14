// A browser has no dialog that gives paths, so the station lists its folders for this one.
import { ArrowUp, File, Folder } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ChooseOptions } from '../../station/protocol/desktop';
import type { FolderListing } from '../../station/protocol/files';
import { request } from '../link/station';
import { fileName } from '../names';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';
import { TextField } from '../widgets/fields';
import { VirtualList } from '../widgets/virtual-list';
import { browsing } from './choose-files';

let lastFolder: string | undefined;

function Browser({
  options,
  done,
}: {
  options: ChooseOptions;
  done(paths: string[]): void;
}): VNode {
  const { mode, extensions, suggestedPath = '' } = options;
  const [listing, setListing] = useState<FolderListing | null>(null);
  const [problem, setProblem] = useState('');
  const [name, setName] = useState(fileName(suggestedPath));
  const [cursor, setCursor] = useState(0);

  async function go(folder: string | undefined): Promise<void> {
    try {
      setListing(await request('files.list', { folder }));
      lastFolder = folder;
      setProblem('');
      setCursor(0);
    } catch (error) {
      setProblem((error as Error).message);
      if (!listing && folder) await go(undefined);
    }
  }
  useEffect(() => void go(suggestedPath.replace(/[^\\/]*$/, '') || lastFolder), []);

  const hasExtension = (file: string): boolean =>
    extensions.some((extension) => file.toLowerCase().endsWith(`.${extension}`));
  const entries = (listing?.entries ?? []).filter(
    (each) =>
      each.isFolder || hasExtension(each.name) || (mode === 'file' && extensions.length === 0),
  );
  const pathOf = (file: string): string => `${listing?.folder}${listing?.separator}${file}`;
  const fullName = hasExtension(name) ? name : `${name}.${extensions[0]}`;
  const replaces = entries.some((entry) => entry.name === fullName);

  function activate(index: number): true {
    const entry = entries[index];
    if (entry.isFolder) void go(pathOf(entry.name));
    else if (mode === 'save') setName(entry.name);
    else done([pathOf(entry.name)]);
    return true;
  }

  return (
    <Dialog title={options.title} onClose={() => done([])}>
      <div class="row">
        <Button
          icon={ArrowUp}
          label="Up one folder"
          disabled={!listing?.parent}
          onClick={() => void go(listing?.parent ?? undefined)}
        />
        <TextField label="Folder" value={listing?.folder ?? ''} onCommit={go} />
      </div>
      {problem && <p class="bad">{problem}</p>}
      <div class="file-list">
        <VirtualList
          label="Files"
          count={entries.length}
          itemHeight={() => 32}
          cursor={cursor}
          contentKey={listing?.folder}
          onCursor={setCursor}
          onKey={({ key }, index) => key === 'Enter' && activate(index)}
        >
          {(index) => (
            <div class="list-row" onClick={() => activate(index)}>
              {entries[index].isFolder ? <Folder size={16} /> : <File size={16} />}
              <span class="ellipsis">{entries[index].name}</span>
            </div>
          )}
        </VirtualList>
      </div>
      <footer>
        {mode === 'save' && (
          <input
            type="text"
            aria-label="File name"
            value={name}
            onInput={({ currentTarget }) => setName(currentTarget.value)}
            onKeyDown={({ key }) =>
              key === 'Enter' && name && !replaces && done([pathOf(fullName)])
            }
          />
        )}
        <Button onClick={() => done([])}>Cancel</Button>
        {mode === 'save' && (
          <Button kind="primary" disabled={!name} onClick={() => done([pathOf(fullName)])}>
            {replaces ? 'Replace' : 'Save'}
          </Button>
        )}
        {mode === 'folder' && listing && (
          <Button kind="primary" onClick={() => done([listing.folder])}>
            Choose this folder
          </Button>
        )}
      </footer>
    </Dialog>
  );
}

export function FileBrowser(): VNode | null {
  const question = browsing.value;
  if (!question) return null;
  const done = (paths: string[]): void => {
    browsing.value = null;
    question.answer(paths);
  };
  return <Browser options={question} done={done} />;
}
