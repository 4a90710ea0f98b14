// The actions and levels that change the show itself, and what a show sets up on the board.
import type { PlayerEvent, PlayerSettings } from '../player';
import { MAX_BLEND_SECONDS } from '../show/show';
import type { Show } from '../show/show';

export function editByAction(show: Show, action: string): Show | null {
  if (action === 'flashLimiter') return { ...show, flashLimiter: !show.flashLimiter };
  if (action !== 'shuffle') return null;
  return { ...show, advance: { ...show.advance, shuffle: !show.advance.shuffle } };
}

export function editByLevel(show: Show, level: string, value: number): Show | null {
  const byte = Math.round(value * 255);
  switch (level) {
    case 'blend':
      return { ...show, blendSeconds: Math.round(value * MAX_BLEND_SECONDS * 10) / 10 };
    case 'videoBrightness':
      return { ...show, video: { ...show.video, brightness: byte - 128 } };
    case 'videoContrast':
      return { ...show, video: { ...show.video, contrast: byte } };
    case 'videoHue':
      return { ...show, video: { ...show.video, hue: byte - 128 } };
    default:
      return null;
  }
}

export function settingsEvent(output: PlayerSettings): PlayerEvent {
  const { width, height, fps, textureSize, meshSize } = output;
  return { type: 'settings', settings: { width, height, fps, textureSize, meshSize } };
}

export function dmxEvent({ inputs, outputs, chain }: Show['dmx']): PlayerEvent {
  return { type: 'dmxSetup', inputs, outputs, chain };
}

export function videoEvent({ brightness, contrast, hue }: Show['video']): PlayerEvent {
  return { type: 'cameraSetup', brightness, contrast, hue };
}
