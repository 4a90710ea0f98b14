import type { Target } from '../station/protocol/inputs';
import type { ActionName, LevelName } from '../station/protocol/perform';

export const ACTION_LABELS: Record<ActionName, string> = {
  next: 'Next patch',
  previous: 'Previous patch',
  lock: 'Lock the patch',
  shuffle: 'Shuffle',
  tap: 'Tap the tempo',
  blackout: 'Blackout',
  freeze: 'Freeze',
  overlay: 'Text overlay',
  title: "Show the patch's name",
  flashLimiter: 'Flash limiter',
  releaseFaders: 'Release all faders',
  screenshot: 'Screenshot',
  record: 'Record the performance',
  playPause: 'Play or pause the music',
};

export const LEVEL_LABELS: Record<LevelName, string> = {
  master: 'Master fade',
  blend: 'Blend time',
  videoBrightness: 'Video brightness',
  videoContrast: 'Video contrast',
  videoHue: 'Video hue',
};

export function fileName(path: string): string {
  return path.replace(/^builtin:|^.*[\\/]/, '');
}

export function patchName(patch: string): string {
  return fileName(patch).replace(/\.\w+$/, '');
}

export function targetLabel(target: Target): string {
  switch (target.kind) {
    case 'action':
      return ACTION_LABELS[target.action as ActionName] ?? target.action;
    case 'level':
      return LEVEL_LABELS[target.level as LevelName] ?? target.level;
    case 'patch':
      return `Play ${patchName(target.patch)}`;
    case 'variable':
      return `Variable ${target.name}`;
  }
}

export function minutesAndSeconds(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
}

export function shortNumber(value: number): string {
  return String(Number(value.toPrecision(4)));
}

/** Presets are by custom called "Author - Title", and it is the title that tells them apart. */
export function titleAndAuthor(patch: string): [title: string, author: string] {
  const [, author = '', title = patchName(patch)] = /^(.+?) - (.+)$/.exec(patchName(patch)) ?? [];
  return [title, author];
}
