// The rehearsal's state, in pieces that change at their own rates, and the controls that move it.
import { computed, signal } from '@preact/signals';
import type { Passage } from '../../../station/protocol/rehearsal';
import { command, topic } from '../../link/station';

const playback = topic('rehearsal');
const SHORTEST_LOOP = 0.1;

export const playhead = computed(() => playback.value?.seconds ?? 0);
export const duration = computed(() => playback.value?.duration ?? 0);
export const isPlaying = computed(() => playback.value?.playing ?? false);
const loopStart = computed(() => playback.value?.loop?.start);
const loopEnd = computed(() => playback.value?.loop?.end ?? 0);
export const loop = computed<Passage | null>(() =>
  loopStart.value === undefined ? null : { start: loopStart.value, end: loopEnd.value },
);
export const snapsToBeats = signal(true);

export function withinTrack(seconds: number): number {
  return Math.max(0, Math.min(duration.peek(), seconds));
}

/** The nearest beat, if one is within `reach` seconds. */
export function snapped(seconds: number, reach = 0.3): number {
  const beats = (snapsToBeats.peek() && topic('rehearsalWaveform').peek()?.beats) || [];
  const distance = (beat: number): number => Math.abs(beat - seconds);
  const near = beats.filter((beat) => distance(beat) <= reach);
  const [nearest = seconds] = near.sort((a, b) => distance(a) - distance(b));
  return Math.round(1000 * nearest) / 1000;
}

export function seek(seconds: number): void {
  command('rehearsal.seek', { seconds: withinTrack(seconds) });
}

export function togglePlay(): void {
  command('rehearsal.play', { playing: !isPlaying.peek() });
}

export function loopBetween(one: number, other: number): void {
  const [start, end] = [Math.min(one, other), Math.max(one, other)];
  command('rehearsal.loop', { loop: end - start < SHORTEST_LOOP ? null : { start, end } });
}

/** Such as 1:07.50. */
export function exactTime(seconds: number): string {
  const hundredths = Math.round(100 * seconds);
  const rest = ((hundredths % 6000) / 100).toFixed(2).padStart(5, '0');
  return `${Math.floor(hundredths / 6000)}:${rest}`;
}

/** From seconds, m:ss or h:mm:ss; NaN for anything else. */
export function parseTime(text: string): number {
  if (!/^(\d+:){0,2}\d+([.,]\d*)?$/.test(text.trim())) return NaN;
  const parts = text.replace(',', '.').split(':');
  return parts.reduce((seconds, part) => 60 * seconds + Number(part), 0);
}
