import { DMX_CHANNELS } from '../../emulator/devices/dmx';
import type { CompiledPatch } from '../../patch/compiled-patch';
import { checkModel } from '../solid/stored-models';
import { SHARED } from './layout';
import type { PatchImage, RgbaPicture } from './picture';
import type { PlayerSettings } from './settings';

/** What reaches the firmware over Ethernet. */
export type ShowEvent =
  | { type: 'settings'; settings: Partial<PlayerSettings> }
  /** Loading over a slot that is playing swaps the new patch in without a break. */
  | { type: 'load'; slot: string; patch: CompiledPatch; images?: readonly (PatchImage | null)[] }
  /** A patch that is playing plays on. */
  | { type: 'unload'; slot: string }
  /** Several slots take turns, a frame each. `seconds` is the turn that `progress` measures. */
  | { type: 'play'; slots: readonly string[]; blendSeconds?: number; seconds?: number }
  /** Sets a variable after the per-frame code, in any patch that has it; null lets go. */
  | { type: 'override'; name: string; value: number | null }
  | { type: 'master'; fade?: number; blackout?: boolean; freeze?: boolean; flashLimiter?: boolean }
  /** Empty text removes the overlay. */
  | { type: 'text'; text: string; seconds?: number }
  /** The channels, from 1, of idmx1-8 and dmx1-8. `chain` wires the input to the output. */
  | { type: 'dmxSetup'; inputs?: readonly number[]; outputs?: readonly number[]; chain?: boolean }
  /** Brightness and hue from -128 to 127, contrast from 0 to 255. */
  | { type: 'cameraSetup'; brightness?: number; contrast?: number; hue?: number }
  | { type: 'osc'; index: number; value: number }
  | { type: 'watch'; variables: boolean };

/** What enters the board through a port of its own. */
export type PortEvent =
  /** 48 kHz, interleaved stereo. */
  | { type: 'audio'; samples: Int16Array }
  | { type: 'midi'; bytes: Uint8Array }
  | { type: 'dmx'; channels: Uint8Array }
  | { type: 'ir'; code: number }
  | { type: 'button'; button: number; down: boolean }
  /** It stays until the next one; null unplugs the camera. */
  | { type: 'camera'; picture: RgbaPicture | null };

/** Every input of a performance, as plain data. */
export type PlayerEvent = ShowEvent | PortEvent;

const LONGEST_IMAGE_SIDE = 2047;

function within(what: string, value: number | undefined, low: number, high: number): void {
  if (value !== undefined && !(value >= low && value <= high))
    throw new RangeError(`${what} must be from ${low} to ${high}, not ${value}`);
}

function wholeWithin(what: string, value: number | undefined, low: number, high: number): void {
  within(what, value, low, high);
  if (value !== undefined && !Number.isInteger(value))
    throw new RangeError(`${what} must be a whole number, not ${value}`);
}

function checkChannels(channels: readonly number[] | undefined): void {
  if (channels && channels.length !== SHARED.DMX_VARIABLES)
    throw new RangeError(`There are ${SHARED.DMX_VARIABLES} DMX variables each way`);
  channels?.forEach((channel) => wholeWithin('A DMX channel', channel, 1, DMX_CHANNELS));
}

function checkImage(image: PatchImage | null): void {
  if (!image) return;
  wholeWithin("An image's width", image.width, 1, LONGEST_IMAGE_SIDE);
  wholeWithin("An image's height", image.height, 1, LONGEST_IMAGE_SIDE);
  if (image.pixels.length !== image.width * image.height)
    throw new RangeError("An image's pixels do not match its size");
}

/** Throws a RangeError for values that no state of the player could make right. */
export function checkEvent(event: PlayerEvent): void {
  switch (event.type) {
    case 'audio':
      if (event.samples.length % 2) throw new RangeError('Audio must be pairs of samples');
      return;
    case 'load':
      event.patch.models.forEach(checkModel);
      return event.images?.forEach(checkImage);
    case 'play':
      within('The number of held patches', event.slots.length, 0, SHARED.MAX_HELD);
      within('blendSeconds', event.blendSeconds, 0, 3600);
      return within('seconds', event.seconds, 0, Infinity);
    case 'override':
    case 'osc':
      if (event.type === 'osc') wholeWithin('An OSC index', event.index, 1, SHARED.OSC_VARIABLES);
      return within('A value', event.value ?? 0, -Number.MAX_VALUE, Number.MAX_VALUE);
    case 'master':
      return within('fade', event.fade, 0, 1);
    case 'text':
      return within('seconds', event.seconds, 0, Infinity);
    case 'dmx':
      return within('The number of DMX channels', event.channels.length, 0, DMX_CHANNELS);
    case 'dmxSetup':
      return [event.inputs, event.outputs].forEach(checkChannels);
    case 'ir':
      return wholeWithin('An IR code', event.code, 0, 63);
    case 'button':
      return wholeWithin('A button', event.button, 0, 2);
    case 'cameraSetup':
      wholeWithin('brightness', event.brightness, -128, 127);
      wholeWithin('contrast', event.contrast, 0, 255);
      return wholeWithin('hue', event.hue, -128, 127);
    case 'camera': {
      const { picture } = event;
      if (
        picture &&
        (!picture.rgba.length || picture.rgba.length !== 4 * picture.width * picture.height)
      )
        throw new RangeError("A camera picture's bytes do not match its size");
      return;
    }
    case 'settings':
    case 'unload':
    case 'midi':
    case 'watch':
      return;
    default:
      throw new RangeError(`Unknown event "${(event satisfies never as PlayerEvent).type}"`);
  }
}
