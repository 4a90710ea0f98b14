import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { command, topic } from '../link/station';
import { patchName } from '../names';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';
import { choose, PATCH_EXTENSIONS } from './choose-files';

const LISTED = 200;

function locate(missing: string): void {
  const title = `Locate ${patchName(missing)}`;
  choose({ mode: 'file', title, extensions: PATCH_EXTENSIONS }, ([patch]) =>
    command('show.relink', { missing, patch }),
  );
}

function searchFolder(): void {
  choose({ mode: 'folder', title: 'Search a folder', extensions: [] }, ([folder]) =>
    command('show.searchFolder', { folder }),
  );
}

export function MissingDialog({ onClose }: { onClose(): void }): VNode {
  const missing = topic('missingPatches').value ?? [];
  useEffect(() => void (missing.length === 0 && onClose()), [missing.length]);
  return (
    <Dialog title="Missing patches" onClose={onClose}>
      <p class="dim">The show plays without these. Locate one, and its neighbours are found too.</p>
      <div class="scroll">
        {missing.slice(0, LISTED).map((patch) => (
          <div key={patch} class="list-row">
            <span class="path grow">{patch}</span>
            <Button onClick={() => locate(patch)}>Locate…</Button>
          </div>
        ))}
        {missing.length > LISTED && <p class="dim">And {missing.length - LISTED} more.</p>}
      </div>
      <footer>
        <Button kind="primary" onClick={searchFolder}>
          Search a folder…
        </Button>
      </footer>
    </Dialog>
  );
}
