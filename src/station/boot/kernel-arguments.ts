import { hex32 } from '../../emulator/cpu/disassemble';
import { SDRAM_BASE } from '../../emulator/memory/bus';
import { SDRAM_SIZE } from '../../emulator/memory/layout';
import type { Program, Segment } from './elf';
import { ImageError } from './image-error';
import { withFile } from './image-file';

/** Where the original BIOS leaves these for a kernel. */
const COMMAND_LINE_AT = SDRAM_BASE + 0x100_0000;
const INITRD_AT = SDRAM_BASE + 0x100_2000;

export interface KernelOptions {
  /** A path. */
  readonly initrd?: string;
  readonly commandLine?: string;
}

export interface Kernel extends Program {
  /** For r1 to r3: the command line, and the start and end of the initrd. 0 if there is none. */
  readonly arguments: readonly number[];
}

/** Adds a Linux kernel's command line and initrd to what is loaded. `path` is the kernel's. */
export function withKernelArguments(
  path: string,
  program: Program,
  { initrd, commandLine }: KernelOptions,
): Kernel {
  const segments: Segment[] = [...program.segments];
  const addresses = [0, 0, 0];
  const isInTheWay = segments.some(({ address, size }) => address + size > COMMAND_LINE_AT);
  if (isInTheWay && (initrd !== undefined || commandLine !== undefined))
    throw new ImageError(
      `${path}: it reaches past ${hex32(COMMAND_LINE_AT)}, where a kernel's arguments go`,
    );
  if (commandLine !== undefined) {
    const bytes = Buffer.from(`${commandLine}\0`);
    if (bytes.length > INITRD_AT - COMMAND_LINE_AT)
      throw new ImageError(
        `the kernel's command line is longer than ${INITRD_AT - COMMAND_LINE_AT - 1} bytes`,
      );
    segments.push({ address: COMMAND_LINE_AT, bytes, size: bytes.length });
    addresses[0] = COMMAND_LINE_AT;
  }
  if (initrd !== undefined)
    withFile(initrd, (bytes) => {
      if (INITRD_AT + bytes.length > SDRAM_BASE + SDRAM_SIZE)
        throw new ImageError('too large for SDRAM');
      segments.push({ address: INITRD_AT, bytes, size: bytes.length });
      addresses.splice(1, 2, INITRD_AT, INITRD_AT + bytes.length);
    });
  return { ...program, segments, arguments: addresses };
}
