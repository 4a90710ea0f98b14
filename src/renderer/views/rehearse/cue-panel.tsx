import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { command, topic } from '../../link/station';
import { Button } from '../../widgets/button';
import { Switch } from '../../widgets/choices';
import { Panel } from '../../widgets/panel';
import { VirtualList } from '../../widgets/virtual-list';
import { CueEditor } from './cue-editor';
import { addCue, cuesOfShow, describeCue, selectedCue } from './cues';
import { PatchPicker } from './patch-picker';
import { exactTime, playhead, seek, snapped } from './playback';

const now = (): number => snapped(playhead.peek());

function Tools(): VNode {
  // The music plays on while a patch is being chosen.
  const [pickingFor, setPickingFor] = useState<number | null>(null);
  const cuesLive = topic('show').value?.cuesLive ?? true;
  const addFade = (): void => addCue({ kind: 'master', seconds: now(), value: 0, fadeSeconds: 2 });
  return (
    <div class="row">
      <span title="The cues also act in the live show, while it plays this music">
        <Switch
          label="Live too"
          checked={cuesLive}
          onChange={(on) => command('show.update', { cuesLive: on })}
        />
      </span>
      <Button icon={Plus} label="Switch patch at the playhead" onClick={() => setPickingFor(now())}>
        Patch
      </Button>
      <Button icon={Plus} label="Move a fader at the playhead" onClick={addFade}>
        Fader
      </Button>
      {pickingFor !== null && (
        <PatchPicker
          onPick={(patch) => addCue({ kind: 'patch', seconds: pickingFor, patch, cut: false })}
          onClose={() => setPickingFor(null)}
        />
      )}
    </div>
  );
}

export function CuePanel(): VNode {
  const cues = cuesOfShow();
  const order = [...cues.keys()].sort((a, b) => cues[a].seconds - cues[b].seconds);
  const selected = cues[selectedCue.value];
  function goTo(row: number): true {
    selectedCue.value = order[row];
    seek(cues[order[row]].seconds);
    return true;
  }
  return (
    <Panel title="Cues" class="cue-panel" tools={<Tools />}>
      {cues.length === 0 ? (
        <p class="empty">
          The set list plays by itself. Add a cue to switch patch or move a fader at the playhead.
        </p>
      ) : (
        <VirtualList
          label="Cues"
          count={cues.length}
          itemHeight={() => 32}
          cursor={order.indexOf(selectedCue.value)}
          onCursor={(row) => (selectedCue.value = order[row])}
          onKey={({ key }, row) => key === 'Enter' && goTo(row)}
        >
          {(row) => (
            <div
              class={`list-row ${cues[order[row]] === selected ? 'chosen' : ''}`}
              onClick={() => goTo(row)}
            >
              <i class={`lamp cue-kind ${cues[order[row]].kind}`} />
              <span class="dim">{exactTime(cues[order[row]].seconds)}</span>
              <span class="ellipsis">{describeCue(cues[order[row]])}</span>
            </div>
          )}
        </VirtualList>
      )}
      {selected && <CueEditor key={selectedCue.value} cue={selected} index={selectedCue.value} />}
    </Panel>
  );
}
