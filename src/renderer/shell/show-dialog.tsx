import { FilePlus, FolderOpen, Save } from 'lucide-preact';
import type { VNode } from 'preact';
import { command, topic } from '../link/station';
import { patchName } from '../names';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';
import { chooseAndOpen, saveShowAs } from './choose-files';

export function ShowDialog({ onClose }: { onClose(): void }): VNode {
  const file = topic('showFile').value;
  const recent = topic('settings').value?.recentShows.filter((path) => path !== file?.path) ?? [];
  const closeAnd = (action: () => void) => (): void => {
    onClose();
    action();
  };
  return (
    <Dialog title="Show" onClose={onClose}>
      <p class="dim">
        Every change is saved at once, to <span class="path">{file?.path}</span>
      </p>
      <div class="row">
        <Button icon={FilePlus} onClick={closeAnd(() => command('show.new', {}))}>
          New show
        </Button>
        <Button icon={FolderOpen} onClick={closeAnd(chooseAndOpen)}>
          Open…
        </Button>
        <Button icon={Save} onClick={closeAnd(saveShowAs)}>
          Save as…
        </Button>
      </div>
      {recent.length > 0 && <h3>Recent</h3>}
      {recent.map((path) => (
        <button
          key={path}
          type="button"
          class="button quiet recent"
          onClick={closeAnd(() => command('files.open', { paths: [path] }))}
        >
          {patchName(path)} <small class="dim ellipsis">{path}</small>
        </button>
      ))}
    </Dialog>
  );
}
