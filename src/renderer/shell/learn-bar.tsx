import type { VNode } from 'preact';
import { topic } from '../link/station';
import { targetLabel } from '../names';
import { Button } from '../widgets/button';
import { learnMode, setLearnMode } from '../widgets/learnable';

export function LearnBar(): VNode | null {
  const target = topic('learning').value;
  if (!target && !learnMode.value) return null;
  return (
    <div class="learn-bar" role="status">
      {target ? (
        <span>
          <strong>{targetLabel(target)}</strong>: press a key or move a MIDI, DMX, OSC or remote
          control.
        </span>
      ) : (
        <span>Click anything outlined, then press the key or move the control for it.</span>
      )}
      <Button onClick={() => setLearnMode(false)}>{target ? 'Cancel' : 'Done'} (Esc)</Button>
    </div>
  );
}
