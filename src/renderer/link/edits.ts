// Shorthands for changing one field deep inside the show or the settings.
import type { Settings } from '../../station/protocol/inputs';
import type { ActionName } from '../../station/protocol/perform';
import type { Show } from '../../station/protocol/show';
import { command, topic } from './station';

export function act(action: ActionName): void {
  command('perform.action', { action });
}

export function editShow<K extends 'advance' | 'output' | 'dmx' | 'video'>(
  section: K,
  changes: Partial<Show[K]>,
): void {
  command('show.update', { [section]: { ...topic('show').peek()?.[section], ...changes } });
}

export function editSettings<K extends 'audio' | 'midi' | 'osc' | 'dmx' | 'video'>(
  section: K,
  changes: Partial<Settings[K]>,
): void {
  command('settings.update', { [section]: { ...topic('settings').peek()?.[section], ...changes } });
}
