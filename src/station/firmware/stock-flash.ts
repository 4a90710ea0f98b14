import { readFileSync } from 'node:fs';
import { crc32 } from '../../emulator/crc32';
import { FLASH_SIZE } from '../../emulator/devices/flash';
import type { Machine } from '../../emulator/machine';
import { assetPath } from '../package-info';

/** Where a Milkymist One keeps things in its flash. */
export const FlashLayout = {
  rescueBios: 0x22_0000,
  macAddress: 0x22_00e0,
  bios: 0x86_0000,
  splash: 0x88_0000,
  application: 0x92_0000,
  data: 0xd2_0000,
} as const;

/** A locally administered address, which no real board has. */
const STOCK_MAC_ADDRESS: readonly number[] = [0x02, 0x4d, 0x44, 0x00, 0x00, 0x01];

export interface FlashContents {
  /** A raw image for the reset vector. The default is our BIOS. */
  readonly bios?: Uint8Array;
  /** A raw image that runs at the start of SDRAM. The default is the renderer; null is none. */
  readonly application?: Uint8Array | null;
}

export interface FlashPart {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

const HEADER_SIZE = 8;

/** A committed image, such as `bios`, `renderer` or `examples/hello`. */
export function readFirmware(name: string): Uint8Array {
  return readFileSync(assetPath('firmware', `${name}.bin`));
}

/** Puts length and CRC in front of an image, as a BIOS expects in flash and an .fbi file has. */
export function withBootHeader(image: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(HEADER_SIZE + image.length);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, image.length);
  view.setUint32(4, crc32(image));
  bytes.set(image, HEADER_SIZE);
  return bytes;
}

function partWithin(what: string, offset: number, end: number, bytes: Uint8Array): FlashPart {
  if (bytes.length > end - offset)
    throw new RangeError(`the ${what} is ${bytes.length} bytes; its partition has ${end - offset}`);
  return { offset, bytes };
}

/** All that is not erased in a new board's flash. */
function stockFlashParts({
  bios = readFirmware('bios'),
  application = readFirmware('renderer'),
}: FlashContents = {}): FlashPart[] {
  const parts = [
    { offset: FlashLayout.macAddress, bytes: Uint8Array.from(STOCK_MAC_ADDRESS) },
    partWithin('BIOS', FlashLayout.bios, FlashLayout.splash, bios),
  ];
  if (!application) return parts;
  const image = withBootHeader(application);
  return [...parts, partWithin('application', FlashLayout.application, FlashLayout.data, image)];
}

/** Programs a board's flash, so that `powerOn` boots the application. */
export function loadStockFlash(machine: Pick<Machine, 'flash'>, contents?: FlashContents): void {
  for (const { offset, bytes } of stockFlashParts(contents)) machine.flash.load(bytes, offset);
}

/** The same as a whole image of 32 MiB, for a file. */
export function stockFlashImage(contents?: FlashContents): Uint8Array {
  const image = new Uint8Array(FLASH_SIZE).fill(0xff);
  for (const { offset, bytes } of stockFlashParts(contents)) image.set(bytes, offset);
  return image;
}
