// What the host and the renderer firmware agree on. `npm run firmware` turns this file, with the
// compiler's tables, into firmware/renderer/shared.h.
import { MAX_MODEL_TRIANGLES, SOLID_LAYERS } from '../../patch/solids';
import { MAX_PIXELS, MESH_SIZES, TEXTURE_SIZES } from './settings';
import type { Struct } from './struct';

export const SHARED = {
  /** The firmware keeps time in ticks of sound. Every frame rate divides this. */
  TICKS_A_SECOND: 120,
  /** The host may write from here to STORE_END: first the controls, then patches and pictures. */
  CONTROLS_ADDRESS: 0x4200_0000,
  STORE_START: 0x4201_0000,
  STORE_END: 0x47d0_0000,
  /** The EtherType for local experiments, then the version of this file. */
  LINK_PROTOCOL: 0x88b5_0001,
  /** To everyone, from a locally administered address. */
  LINK_ADDRESSES_0: 0xffff_ffff,
  LINK_ADDRESSES_1: 0xffff_024d,
  LINK_ADDRESSES_2: 0x4953_5401,
  MAX_PAYLOAD_BYTES: 1472,
  MAX_HELD: 16,
  MAX_OVERRIDES: 64,
  MAX_PANEL_EVENTS: 8,
  MAX_SCREEN_PIXELS: MAX_PIXELS,
  MAX_TEXTURE_SIZE: Math.max(...TEXTURE_SIZES),
  MAX_MESH_SIZE: Math.max(...MESH_SIZES),
  MAX_MODEL_TRIANGLES,
  DMX_VARIABLES: 8,
  OSC_VARIABLES: 4,
  /** In the overlay. */
  TRANSPARENT_COLOUR: 0x001f,
} as const;

/** The board acts on a batch of writes only after its `lastWrite`. */
export const MESSAGES = ['write', 'lastWrite', 'ready', 'variables', 'report'] as const;
export const PANEL_ACTIONS = ['remote', 'press', 'release'] as const;

const word = { type: 'uint32_t' } as const;
const noted = (note: string): { type: 'uint32_t'; note: string } => ({ ...word, note });
const pointer = <T extends string>(target: T): { type: `${T} *` } => ({ type: `${target} *` });

export const PACKET_HEADER = {
  name: 'packet_header',
  fields: {
    addresses: { ...word, count: 3 },
    protocol: word,
    kind: word,
    argument: noted("a write's address, or the frame that variables belong to"),
    length: noted('of the payload'),
  },
} as const satisfies Struct;

export const IMAGE = {
  name: 'image',
  fields: {
    pixels: pointer('uint16_t'),
    width: word,
    height: word,
    naturalWidth: noted('before the host scaled it down'),
    naturalHeight: word,
  },
} as const satisfies Struct;

export const BINDING = {
  name: 'binding',
  fields: {
    channel: word,
    controller: word,
    action: word,
    slot: word,
    position: { type: 'int32_t', note: "the firmware's, as is the next" },
    hasMoved: word,
  },
} as const satisfies Struct;

export const MODEL = {
  name: 'model',
  fields: {
    vertices: pointer('const void'),
    triangles: pointer('const void'),
    vertexCount: word,
    triangleCount: word,
  },
} as const satisfies Struct;

export const PATCH = {
  name: 'patch',
  fields: {
    isMilk: word,
    code: pointer('const uint32_t'),
    slots: pointer('uint32_t'),
    variableSlots: word,
    images: pointer('const struct image'),
    imageCount: word,
    models: { type: MODEL, count: SOLID_LAYERS },
    bindings: pointer('struct binding'),
    bindingCount: word,
    startedAt: noted("the firmware's"),
  },
} as const satisfies Struct;

export const VIDEO_MODE = {
  name: 'video_mode',
  fields: {
    width: word,
    height: word,
    horizontal: { ...noted('start and end of the sync, and the last count'), count: 3 },
    vertical: { ...word, count: 3 },
    clock: word,
  },
} as const satisfies Struct;

const OVERRIDE = {
  name: 'override',
  fields: { patch: pointer('struct patch'), slot: word, value: noted('a float') },
} as const satisfies Struct;

export const CONTROLS = {
  name: 'controls',
  fields: {
    recordUntilTick: word,
    fps: noted('0 until the show begins'),
    baseFrame: noted('the first frame at this rate, and when it begins'),
    baseTick: word,
    screen: { type: VIDEO_MODE },
    textureSize: word,
    meshSize: word,
    fineDecay: word,
    selection: noted('changes whenever `patches` does'),
    patchCount: word,
    patches: { ...pointer('struct patch'), count: SHARED.MAX_HELD },
    blendTicks: word,
    turnTicks: noted('how long `progress` takes from 0 to 1'),
    fade: noted('16.16'),
    frozen: word,
    limitsFlashes: word,
    sendsVariables: word,
    osc: { ...noted('floats'), count: SHARED.OSC_VARIABLES },
    dmxInputs: { ...noted('channels, from 0'), count: SHARED.DMX_VARIABLES },
    dmxOutputs: { ...word, count: SHARED.DMX_VARIABLES },
    dmxChain: word,
    cameraBrightness: word,
    cameraContrast: word,
    cameraHue: word,
    overlay: { type: IMAGE },
    overlaySerial: noted('a change shows the overlay afresh'),
    overlayTicks: word,
    overrideCount: word,
    overrides: { type: OVERRIDE, count: SHARED.MAX_OVERRIDES * (SHARED.MAX_HELD + 2) },
  },
} as const satisfies Struct;

const PANEL_EVENT = {
  name: 'panel_event',
  fields: { action: word, number: word },
} as const satisfies Struct;

export const REPORT = {
  name: 'report',
  fields: {
    frame: word,
    tick: word,
    screen: pointer('uint16_t'),
    selection: word,
    patch: pointer('struct patch'),
    leaving: pointer('struct patch'),
    share: noted("16.16: the playing patch's part in a blend"),
    levels: { ...noted('16.16: three bands, then the same smoothed'), count: 6 },
    cpuTicks: noted('of the 80 MHz timer'),
    equationTicks: word,
    tmuTicks: word,
    droppedFrames: word,
    pfpuCollisions: word,
    cutShort: noted('a loop or the drawing ran out of its budget'),
    eventCount: word,
    events: { type: PANEL_EVENT, count: SHARED.MAX_PANEL_EVENTS },
  },
} as const satisfies Struct;

/** Each comes after those that it contains. */
export const STRUCTS: readonly Struct[] = [
  ...[
    PACKET_HEADER,
    IMAGE,
    BINDING,
    MODEL,
    PATCH,
    VIDEO_MODE,
    OVERRIDE,
    CONTROLS,
    PANEL_EVENT,
    REPORT,
  ],
];
