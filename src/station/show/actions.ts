/** What a key, note, button or OSC message can trigger. */
export const ACTIONS = [
  'next',
  'previous',
  'lock',
  'shuffle',
  'tap',
  'blackout',
  'freeze',
  'overlay',
  'title',
  'flashLimiter',
  'releaseFaders',
  'screenshot',
  'record',
  'playPause',
] as const;

/** What a knob or fader can move, from 0 to 1. */
export const LEVELS = ['master', 'blend', 'videoBrightness', 'videoContrast', 'videoHue'] as const;

export type ActionName = (typeof ACTIONS)[number];
export type LevelName = (typeof LEVELS)[number];
