// What the host wants the firmware to do, as plain data, and how each event changes it.
import type { CompiledPatch } from '../../patch/compiled-patch';
import type { ShowEvent } from './events';
import { type IMAGE, SHARED } from './layout';
import { describeImage, pixelBytes, storePatch } from './patch-block';
import { checkSettings, type PlayerSettings } from './settings';
import { allocate, type Block } from './store';
import type { Values } from './struct';
import { textPicture } from './text-picture';

const DEFAULT_TURN_SECONDS = 30;
const DEFAULT_TEXT_SECONDS = 4;
/** More than fits the overlay. */
const LONGEST_TEXT = 1000;
const LONGEST_TICKS = 2 ** 30;

export interface StoredPatch {
  readonly address: number;
  readonly slot: string;
  readonly variables: CompiledPatch['variables'];
  /** False once its slot has been unloaded or loaded again. */
  isLoaded: boolean;
  /** The firmware may hold on to it until a report says otherwise. */
  wasSelected: boolean;
}

/** Patches go by their addresses. */
export interface Selection {
  patches: number[];
  blendTicks: number;
  turnTicks: number;
}

export interface Overlay {
  readonly text: string;
  readonly image: Values<typeof IMAGE>;
  readonly serial: number;
  readonly ticks: number;
}

export interface ShowState {
  settings: PlayerSettings;
  blocks: Block[];
  patches: StoredPatch[];
  /** A selection or an overlay is wanted until all its bytes have been sent, and then it is live. */
  wanted: { selection: Selection; overlay: Overlay };
  live: { selection: Selection; overlay: Overlay; serial: number };
  /** From the last report. */
  onBoard: { serial: number; patches: number[] };
  overrides: { name: string; value: number }[];
  master: { fade: number; blackout: boolean; freeze: boolean; flashLimiter: boolean };
  dmx: { inputs: readonly number[]; outputs: readonly number[]; chain: boolean };
  camera: { brightness: number; contrast: number; hue: number };
  osc: number[];
  watchesVariables: boolean;
}

function ticksIn(seconds: number): number {
  return Math.min(LONGEST_TICKS, Math.round(seconds * SHARED.TICKS_A_SECOND));
}

export function newShow(settings: PlayerSettings): ShowState {
  checkSettings(settings);
  const channels = Array.from({ length: SHARED.DMX_VARIABLES }, (_, index) => index + 1);
  const nothing = (): ShowState['wanted'] => ({
    selection: { patches: [], blendTicks: 0, turnTicks: 0 },
    overlay: { text: '', image: describeImage(null, 0), serial: 0, ticks: 0 },
  });
  return {
    settings,
    blocks: [],
    patches: [],
    wanted: nothing(),
    live: { ...nothing(), serial: 0 },
    onBoard: { serial: 0, patches: [] },
    overrides: [],
    master: { fade: 1, blackout: false, freeze: false, flashLimiter: false },
    dmx: { inputs: channels, outputs: [...channels], chain: false },
    camera: { brightness: 0, contrast: 128, hue: 0 },
    osc: new Array<number>(SHARED.OSC_VARIABLES).fill(0),
    watchesVariables: false,
  };
}

/** `target`, with those of its fields that `changes` defines replaced. */
export function updated<T extends object>(target: T, changes: Partial<T>): T {
  const keys = Object.keys(target) as (keyof T)[];
  return Object.fromEntries(keys.map((key) => [key, changes[key] ?? target[key]])) as T;
}

/** Forgets whatever neither the host nor the firmware can reach any more. */
function collectGarbage(show: ShowState): void {
  const { wanted, live, onBoard } = show;
  const inUse = [...wanted.selection.patches, ...live.selection.patches, ...onBoard.patches];
  const boardIsBehind = onBoard.serial !== live.serial;
  show.patches = show.patches.filter(
    (patch) =>
      patch.isLoaded || inUse.includes(patch.address) || (patch.wasSelected && boardIsBehind),
  );
  const kept = new Set(show.patches.map(({ address }) => address));
  kept.add(wanted.overlay.image.pixels).add(live.overlay.image.pixels);
  show.blocks = show.blocks.filter(({ address }) => kept.has(address));
}

function loadedIn(show: ShowState, slot: string): StoredPatch | undefined {
  return show.patches.find((patch) => patch.isLoaded && patch.slot === slot);
}

function load(show: ShowState, { slot, patch, images = [] }: ShowEvent & { type: 'load' }): void {
  const address = storePatch(show.blocks, patch, images);
  const old = loadedIn(show, slot);
  show.patches.push({
    address,
    slot,
    variables: patch.variables,
    isLoaded: true,
    wasSelected: false,
  });
  if (!old) return;
  old.isLoaded = false;
  const { selection } = show.wanted;
  selection.patches = selection.patches.map((held) => (held === old.address ? address : held));
}

function play(show: ShowState, event: ShowEvent & { type: 'play' }): void {
  const patches = [...new Set(event.slots)].map((slot) => {
    const patch = loadedIn(show, slot);
    if (!patch) throw new RangeError(`No patch is loaded in the slot "${slot}"`);
    return patch.address;
  });
  const { blendSeconds = 0, seconds = DEFAULT_TURN_SECONDS } = event;
  show.wanted.selection = {
    patches,
    blendTicks: ticksIn(blendSeconds),
    turnTicks: ticksIn(seconds),
  };
}

function override(show: ShowState, name: string, value: number | null): void {
  const others = show.overrides.filter((other) => other.name !== name);
  if (value !== null && others.length >= SHARED.MAX_OVERRIDES)
    throw new RangeError(`At most ${SHARED.MAX_OVERRIDES} variables can be overridden at once`);
  show.overrides = value === null ? others : [...others, { name, value }];
}

function setOverlay(
  show: ShowState,
  overlay: Omit<Overlay, 'image'>,
  screen: PlayerSettings,
): void {
  const picture = overlay.text.trim()
    ? textPicture(overlay.text, screen.width, screen.height)
    : null;
  const address = picture
    ? allocate(show.blocks, picture.pixels.byteLength, () => pixelBytes(picture))
    : 0;
  show.wanted.overlay = { ...overlay, image: describeImage(picture, address) };
}

function changeSettings(show: ShowState, changes: Partial<PlayerSettings>): void {
  const settings = updated(show.settings, changes);
  checkSettings(settings);
  if (settings.width !== show.settings.width || settings.height !== show.settings.height)
    setOverlay(show, show.wanted.overlay, settings);
  show.settings = settings;
}

export function applyToShow(show: ShowState, event: ShowEvent): void {
  if (event.type === 'load' || event.type === 'text') collectGarbage(show);
  switch (event.type) {
    case 'settings':
      return changeSettings(show, event.settings);
    case 'load':
      return load(show, event);
    case 'unload':
      for (const patch of show.patches) if (patch.slot === event.slot) patch.isLoaded = false;
      return collectGarbage(show);
    case 'play':
      return play(show, event);
    case 'override':
      return override(show, event.name, event.value);
    case 'text': {
      const text = event.text.slice(0, LONGEST_TEXT);
      const ticks = ticksIn(event.seconds ?? DEFAULT_TEXT_SECONDS);
      const serial = show.wanted.overlay.serial + 1;
      return setOverlay(show, { text, serial, ticks }, show.settings);
    }
    case 'master':
      show.master = updated(show.master, event);
      return;
    case 'dmxSetup':
      show.dmx = structuredClone(updated(show.dmx, event));
      return;
    case 'cameraSetup':
      show.camera = updated(show.camera, event);
      return;
    case 'osc':
      show.osc[event.index - 1] = event.value;
      return;
    case 'watch':
      show.watchesVariables = event.variables;
  }
}
