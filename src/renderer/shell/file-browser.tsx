// A browser has no dialog that gives paths, so the station lists its folders for this one.
import { ArrowUp, File, Folder } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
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

  /** A folder that was typed is still being read when the button beside it is pressed. */
  const destination = useRef<Promise<FolderListing | null>>(Promise.resolve(null));

  const latestRead = useRef(0);

  async function read(folder: string | undefined): Promise<FolderListing | null> {
    const serial = ++latestRead.current;
    try {
      const found = await request('files.list', { folder });
      // A slow folder must not replace one that was asked for after it.
      if (serial !== latestRead.current) return found;
      lastFolder = folder;
      setListing(found);
      setProblem('');
      setCursor(0);
      return found;
    } catch (error) {
      setProblem((error as Error).message);
      if (listing) destination.current = Promise.resolve(listing);
      return !listing && folder ? read(undefined) : null;
    }
  }
  const go = (folder: string | undefined): unknown => (destination.current = read(folder));
  useLayoutEffect(() => void go(suggestedPath.replace(/[^\\/]*$/, '') || lastFolder), []);

  const hasExtension = (file: string): boolean =>
    extensions.some((extension) => file.toLowerCase().endsWith(`.${extension}`));
  const entries = (listing?.entries ?? []).filter(
    (each) =>
      each.isFolder || hasExtension(each.name) || (mode === 'file' && extensions.length === 0),
  );
  const pathOf = (file: string): string => `${listing?.folder}${listing?.separator}${file}`;
  const fullName = hasExtension(name) ? name : `${name}.${extensions[0]}`;
  const replaces = entries.some((entry) => entry.name === fullName);

  async function accept(): Promise<void> {
    const { folder, separator, entries: found } = (await destination.current) ?? {};
    if (!folder) return;
    if (mode === 'folder') return done([folder]);
    // Replacing takes a press of a button that says so.
    if (replaces || !found?.some((entry) => entry.name === fullName))
      done([`${folder}${separator}${fullName}`]);
  }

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
        {/* Any sooner, and the first listing would land in the middle of what is typed. */}
        {(listing || problem) && (
          <TextField label="Folder" value={listing?.folder ?? ''} onCommit={go} />
        )}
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
            onKeyDown={({ key }) => key === 'Enter' && name && !replaces && void accept()}
          />
        )}
        <Button onClick={() => done([])}>Cancel</Button>
        {mode === 'save' && (
          <Button kind="primary" disabled={!name} onClick={() => void accept()}>
            {replaces ? 'Replace' : 'Save'}
          </Button>
        )}
        {mode === 'folder' && listing && (
          <Button kind="primary" onClick={() => void accept()}>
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
