import { FolderOpen, Undo2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { command, topic } from '../../link/station';
import { patchName } from '../../names';
import { choose } from '../../shell/choose-files';
import { Button } from '../../widgets/button';
import { Panel } from '../../widgets/panel';

const open = (recording: string | null): void => command('rehearsal.open', { recording });

function browse(): void {
  choose({ mode: 'file', title: 'Replay a recording', extensions: ['mistrec'] }, ([path]) =>
    open(path),
  );
}

export function RecordingsPanel(): VNode {
  const recordings = topic('recordings').value ?? [];
  const replayed = topic('rehearsedRecording').value;
  const tools = (
    <div class="row">
      {replayed && (
        <Button icon={Undo2} onClick={() => open(null)}>
          Back to the show
        </Button>
      )}
      <Button kind="quiet" icon={FolderOpen} label="Open a recording" onClick={browse} />
    </div>
  );
  return (
    <Panel title="Recordings" class="recordings" tools={tools}>
      {recordings.length === 0 && (
        <p class="dim">None yet. The round button under the live picture records a performance.</p>
      )}
      <div class="scroll">
        {recordings.map(({ path, bytes }) => (
          <button
            key={path}
            type="button"
            class={`list-row ${path === replayed ? 'chosen' : ''}`}
            title={path}
            onClick={() => open(path)}
          >
            <span class="ellipsis grow">{patchName(path)}</span>
            <small class="dim">{(bytes / 1e6).toFixed(1)} MB</small>
          </button>
        ))}
      </div>
    </Panel>
  );
}
