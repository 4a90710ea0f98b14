import { hex32 } from '../../emulator/cpu/disassemble';
import { FLASH_SIZE } from '../../emulator/devices/flash';
import type { Machine } from '../../emulator/machine';
import { SDRAM_BASE } from '../../emulator/memory/bus';
import { FlashLayout, loadStockFlash, withBootHeader } from '../firmware/stock-flash';
import { readFlashFile } from '../storage/flash-file';
import type { ElfSymbol, Program } from './elf';
import { ImageError } from './image-error';
import { type BootImage, liesInFlash, readImage } from './image-file';
import { type KernelOptions, withKernelArguments } from './kernel-arguments';

/** Files, by path. With none, the board boots its own BIOS and renderer. */
export interface BootRequest extends KernelOptions {
  /** An ELF file, a raw binary, an .fbi or .fbiz, or a whole flash image. */
  readonly image?: string;
  /** Replaces our BIOS. A program given with it goes into flash, for this BIOS to boot. */
  readonly bios?: string;
  /** Starts from the rescue BIOS's vector. */
  readonly rescue?: boolean;
  /** If this exists, the flash starts with its contents. */
  readonly flashFile?: string;
  /** Leaves the flash's application out, so that the BIOS goes on to the network and the UART. */
  readonly withoutRenderer?: boolean;
}

export interface Booted {
  /** Sorted by address. */
  readonly symbols: readonly ElfSymbol[];
}

const BIOS_SIZE = FlashLayout.splash - FlashLayout.bios;
const RESCUE_APPLICATION = 0x2e_0000;

function loadSegments(machine: Machine, { segments }: Program): void {
  for (const { address, bytes, size } of segments) {
    if (liesInFlash(address, size)) machine.flash.load(bytes, address % FLASH_SIZE);
    else machine.writeBytes(address, Buffer.concat([bytes], size));
  }
}

function readBios(path: string, rescue: boolean): Program {
  const bios = readImage(path, rescue ? FlashLayout.rescueBios : FlashLayout.bios);
  if (bios.kind === 'flash') throw new ImageError(`${path}: a whole flash image, not a BIOS`);
  if (bios.entry !== FlashLayout.bios && bios.entry !== FlashLayout.rescueBios)
    throw new ImageError(
      `${path}: not a BIOS: it starts at ${hex32(bios.entry)}, not at a reset vector`,
    );
  if (bios.segments.some(({ bytes }) => bytes.length > BIOS_SIZE))
    throw new ImageError(`${path}: larger than the BIOS's ${BIOS_SIZE >> 10} KiB of flash`);
  return bios;
}

/** The program as one block from the start of SDRAM, which is all that a BIOS can boot. */
function flatten(path: string, { entry, segments }: Program): Uint8Array {
  const stored = segments.filter(({ bytes }) => bytes.length > 0);
  const size = Math.max(
    0,
    ...stored.map(({ address, bytes }) => address + bytes.length - SDRAM_BASE),
  );
  if (entry !== SDRAM_BASE || stored.some(({ address }) => address < SDRAM_BASE))
    throw new ImageError(
      `${path}: a BIOS can only boot a program that starts at ${hex32(SDRAM_BASE)}`,
    );
  if (size + 8 > FLASH_SIZE - FlashLayout.application)
    throw new ImageError(`${path}: too large for the flash`);
  const block = new Uint8Array(size);
  for (const { address, bytes } of stored) block.set(bytes, address - SDRAM_BASE);
  return block;
}

function fillFlash(
  machine: Machine,
  request: BootRequest,
  image: BootImage | undefined,
  bios: Program | undefined,
): void {
  const saved = request.flashFile === undefined ? undefined : readFlashFile(request.flashFile);
  if (saved && image?.kind === 'flash')
    throw new ImageError(
      `${request.flashFile} already holds a flash: leave out ${request.image}, or name a new file`,
    );
  const whole = image?.kind === 'flash' ? image.bytes : saved;
  if (whole) machine.flash.load(whole);
  else
    loadStockFlash(machine, image || bios || request.withoutRenderer ? { application: null } : {});
  if (bios) loadSegments(machine, bios);
}

/** Loads a new machine and lets its CPU go; it then stands at its first instruction. */
export function bootBoard(machine: Machine, request: BootRequest): Booted {
  const { rescue = false, initrd, commandLine } = request;
  const image = request.image === undefined ? undefined : readImage(request.image);
  const bios = request.bios === undefined ? undefined : readBios(request.bios, rescue);
  const program = image?.kind === 'program' ? image : undefined;
  if ((initrd !== undefined || commandLine !== undefined) && (!program || bios))
    throw new ImageError(
      'an initrd or a command line needs a kernel that is loaded without a BIOS',
    );

  fillFlash(machine, request, image, bios);
  if (program && !bios) {
    const kernel = withKernelArguments(request.image ?? '', program, request);
    loadSegments(machine, kernel);
    machine.registers.set(kernel.arguments, 1);
    if (program.entry === FlashLayout.bios) machine.powerOn();
    else machine.start(program.entry);
  } else {
    const fromRescue = bios ? bios.entry === FlashLayout.rescueBios : rescue;
    const partition = fromRescue ? RESCUE_APPLICATION : FlashLayout.application;
    if (program)
      machine.flash.load(withBootHeader(flatten(request.image ?? '', program)), partition);
    machine.powerOn({ rescue: fromRescue });
  }
  const symbols = [...(bios?.symbols ?? []), ...(program?.symbols ?? [])];
  return { symbols: symbols.sort((a, b) => a.address - b.address) };
}
