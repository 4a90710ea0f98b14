import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { topic } from '../../link/station';
import { editedPatch } from '../../shell/navigation';
import { PatchEditor } from './patch-editor';
import { StockCheck } from './stock-check';
import { VariableMonitor } from './variable-monitor';
import './edit.css';

export function EditView(): VNode {
  const patch = editedPatch.value;
  // With nothing chosen: edits left from last time, or else whatever plays.
  const obvious = patch || topic('drafts').value?.at(-1) || topic('stage').value?.playing[0];
  useEffect(() => void (editedPatch.value = obvious ?? ''), [obvious]);
  return (
    <div class="edit-view">
      {patch ? <PatchEditor key={patch} patch={patch} /> : <div class="panel" />}
      <div class="edit-side">
        <StockCheck />
        <VariableMonitor />
      </div>
    </div>
  );
}
