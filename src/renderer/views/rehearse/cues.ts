import { signal } from '@preact/signals';
import type { Cue } from '../../../station/protocol/rehearsal';
import { command, topic } from '../../link/station';
import { patchName, shortNumber } from '../../names';

/** An index into the show's cues, or -1. */
export const selectedCue = signal(-1);

export function cuesOfShow(): Cue[] {
  return (!topic('rehearsedRecording').value && topic('show').value?.cues) || [];
}

export function addCue(cue: Cue): void {
  const cues = [...cuesOfShow(), cue];
  command('show.update', { cues });
  selectedCue.value = cues.length - 1;
}

/** Null removes it. */
export function editCue(index: number, cue: Cue | null): void {
  const cues = [...cuesOfShow()];
  if (!cues[index]) return;
  cues.splice(index, 1, ...(cue ? [cue] : []));
  command('show.update', { cues });
  if (!cue) selectedCue.value = -1;
}

export function describeCue(cue: Cue): string {
  if (cue.kind === 'patch') return `${cue.cut ? 'Cut to' : 'Play'} ${patchName(cue.patch)}`;
  const over = cue.fadeSeconds > 0 ? ` over ${cue.fadeSeconds} s` : '';
  if (cue.kind === 'master') return `Master to ${Math.round(100 * cue.value)}%${over}`;
  if (cue.value === null) return `Release ${cue.name}`;
  return `${cue.name} to ${shortNumber(cue.value)}${over}`;
}
