// Narrow views of the stage, so that lists do not redraw whenever a fader moves.
import { computed } from '@preact/signals';
import { topic } from '../../link/station';

const playingKey = computed(() => topic('stage').value?.playing.join('\0') ?? '');

export const position = computed(() => topic('stage').value?.position ?? -1);

export function isPlaying(patch: string): boolean {
  return playingKey.value.split('\0').includes(patch);
}
