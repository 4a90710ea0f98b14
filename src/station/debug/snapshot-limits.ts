// Values in a snapshot that size a device's work. Out of range, one could freeze the host.
import { isTypedArray } from '../../emulator/debug/plain-state';
import { DMX_CHANNELS } from '../../emulator/devices/dmx';
import { FLASH_BLOCK_SIZE } from '../../emulator/devices/flash';
import { MAX_MESH_SIZE } from '../../emulator/pfpu/isa';
import * as textureCore from '../../emulator/texture-core/registers';
import * as tmu from '../../emulator/tmu/registers';

/** No part looks further ahead than this many cycles. */
const HORIZON = 2 ** 27;

type Check = (value: unknown, cycles: number) => boolean;

const number =
  (check: (value: number, cycles: number) => boolean): Check =>
  (value, cycles) =>
    typeof value === 'number' && check(value, cycles);
const within = (mask: number): Check => number((value) => (value & mask) >>> 0 === value);
const bytes =
  (check: (length: number) => boolean): Check =>
  (value) =>
    isTypedArray(value) && check(value.length);

/** By place under `parts`, where `*` is any index of a list. */
const LIMITS = new Map<string, Check>([
  ['ac97.playback.remaining', within(0x3_fffc)],
  ['ac97.record.remaining', within(0x3_fffc)],
  ['pfpu.lastColumn', within(MAX_MESH_SIZE - 1)],
  ['pfpu.lastRow', within(MAX_MESH_SIZE - 1)],
  [
    'flash.blocks.*',
    (block) => block === null || bytes((length) => length === FLASH_BLOCK_SIZE)(block, 0),
  ],
  ['ethernet.waiting.*', bytes((length) => length < 2048)],
  ['dmxIn.frames.*', bytes((length) => length <= DMX_CHANNELS)],
  ['uart.waiting.*', within(0xff)],
  ['midi.waiting.*', within(0xff)],
  ['memoryCard.commandClocks', within(7)],
  ['memoryCard.dataClocks', within(7)],
  ['memoryCard.divider', within(0x7ff)],
  ...[
    'caches.busFreeAt',
    'fml.freeAt',
    'banks.idleAt',
    'banks.readSafeAt',
    'banks.writeSafeAt',
  ].map((name): [string, Check] => [
    `detailed.${name}`,
    number((value, cycles) => value < cycles + HORIZON),
  ]),
  ...tmu.SETTINGS.map((setting): [string, Check] => [
    `tmu.settings.${setting.name}`,
    number((value) => tmu.keptBits(setting, value) === value),
  ]),
  ...textureCore.SETTINGS.map((setting): [string, Check] => [
    `textureCore.settings.${setting.name}`,
    number((value) => textureCore.keptBits(setting, value) === value),
  ]),
]);

/** The place of the first value that no board could hold. */
export function findImpossible(value: unknown, cycles: number, place: string): string | undefined {
  const isHuge = typeof value === 'number' && !(Math.abs(value) < 2 ** 53) && !/\.at$/.test(place);
  if (isHuge || LIMITS.get(place)?.(value, cycles) === false || place.length > 200) return place;
  if (typeof value !== 'object' || value === null || isTypedArray(value)) return undefined;
  for (const [name, inner] of Object.entries(value)) {
    const found = findImpossible(inner, cycles, `${place}.${Array.isArray(value) ? '*' : name}`);
    if (found) return found;
  }
  return undefined;
}
