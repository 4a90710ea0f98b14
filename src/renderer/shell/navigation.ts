import { signal } from '@preact/signals';
import type { Signal } from '@preact/signals';

/** A choice that this window keeps across reloads, and so across a crash of its renderer. */
export function remembered(key: string, initial: string): Signal<string> {
  const choice = signal(sessionStorage.getItem(key) ?? initial);
  choice.subscribe((value) => sessionStorage.setItem(key, value));
  return choice;
}

export const currentView = remembered('view', 'perform');
export const currentInput = remembered('input', 'audio');
/** The patch in the editor; empty until one is opened. */
export const editedPatch = remembered('edited', '');
export const openDialog = signal<'help' | 'show' | 'missing' | 'endOutput' | null>(null);

export function editPatch(patch: string): void {
  editedPatch.value = patch;
  currentView.value = 'edit';
}
