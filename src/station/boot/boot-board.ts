import { hex32 } from '../../emulator/cpu/disassemble';
import { FLASH_SIZE } from '../../emulator/devices/flash';
import type { Machine } from '../../emulator/machine';
import { SDRAM_BASE } from '../../emulator/memory/bus';
import { SDRAM_SIZE } from '../../emulator/memory/layout';
import { FlashLayout, loadStockFlash, withBootHeader } from '../firmware/stock-flash';
import type { ElfSymbol, Program } from './elf';
import { ImageError } from './image-error';
import { type BootImage, liesInFlash, readImage, withFile } from './image-file';

/** Files, by path. With none, the board boots its own BIOS and renderer. */
export interface BootRequest {
  /** An ELF file, a raw binary, an .fbi or .fbiz, or a whole flash image. */
  readonly image?: string;
  /** Replaces our BIOS. A program given with it goes into flash, for this BIOS to boot. */
  readonly bios?: string;
  /** Starts from the rescue BIOS's vector. */
  readonly rescue?: boolean;
  /** For a Linux kernel. */
  readonly initrd?: string;
  readonly commandLine?: string;
}

export interface Booted {
  /** Sorted by address. */
  readonly symbols: readonly ElfSymbol[];
}

/** Where the original BIOS leaves these for a kernel. */
const COMMAND_LINE_AT = SDRAM_BASE + 0x100_0000;
const INITRD_AT = SDRAM_BASE + 0x100_2000;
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

/** A kernel finds its command line and the bounds of its initrd in r1 to r3. */
function passKernelArguments(
  machine: Machine,
  { initrd, commandLine, image }: BootRequest,
  kernel: Program,
): void {
  if (initrd === undefined && commandLine === undefined) return;
  if (kernel.segments.some(({ address, size }) => address + size > COMMAND_LINE_AT))
    throw new ImageError(
      `${image}: it reaches past ${hex32(COMMAND_LINE_AT)}, where a kernel's arguments go`,
    );
  if (commandLine !== undefined) {
    const text = Buffer.from(`${commandLine}\0`);
    if (text.length > INITRD_AT - COMMAND_LINE_AT)
      throw new ImageError(
        `the kernel's command line is longer than ${INITRD_AT - COMMAND_LINE_AT - 1} bytes`,
      );
    machine.writeBytes(COMMAND_LINE_AT, text);
    machine.registers[1] = COMMAND_LINE_AT;
  }
  if (initrd === undefined) return;
  withFile(initrd, (bytes) => {
    if (INITRD_AT + bytes.length > SDRAM_BASE + SDRAM_SIZE)
      throw new ImageError('too large for SDRAM');
    machine.writeBytes(INITRD_AT, bytes);
    machine.registers.set([INITRD_AT, INITRD_AT + bytes.length], 2);
  });
}

function fillFlash(
  machine: Machine,
  image: BootImage | undefined,
  bios: Program | undefined,
): void {
  if (image?.kind === 'flash') machine.flash.load(image.bytes);
  else loadStockFlash(machine, image || bios ? { application: null } : {});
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

  fillFlash(machine, image, bios);
  if (program && !bios) {
    loadSegments(machine, program);
    passKernelArguments(machine, request, program);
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
