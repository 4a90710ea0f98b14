import type { Board, CsrDevice, MemoryDevice, SystemBus, Width } from '../device';
import { isMapped } from './address-map';
import type { Sdram } from './sdram';

export const SDRAM_BASE = 0x4000_0000;
export const CSR_BASE = 0xe000_0000;
/** The stock board decodes 16 bits of a CSR address, and so only repeats the UART here. */
export const EXPANSION_BASE = 0xe001_0000;

/** Slaves of the system bus, by address bits 30..28. Bit 31 only bypasses the data cache. */
export const Slave = { flash: 0, debugRom: 1, usb: 2, ethernet: 3 } as const;

/** Blocks of the CSR bus, by address bits 15..12. */
export const CsrBlock = {
  uart: 0x0,
  sysctl: 0x1,
  hpdmc: 0x2,
  vga: 0x3,
  memoryCard: 0x4,
  ac97: 0x5,
  pfpu: 0x6,
  tmu: 0x7,
  ethernet: 0x8,
  fmlMeter: 0x9,
  videoIn: 0xa,
  midi: 0xb,
  dmxOut: 0xc,
  dmxIn: 0xd,
  infrared: 0xe,
  usb: 0xf,
} as const;

const FIRST_SDRAM_SLAVE = 4;
const FIRST_CSR_SLAVE = 6;
const WINDOW_MASK = 0x0fff_ffff;
/** In SDRAM's range, this bit turns a write into the flush of a line of the L2 bridge. */
const FLUSH_BIT = 0x0800_0000;

/** True for SDRAM at its usual address or in the shadow; its further mirrors go the slow way. */
export function isSdram(address: number): boolean {
  return (address & 0x7800_0000) === SDRAM_BASE;
}

/** True for SDRAM, all its mirrors, and the L2 bridge's flush window. */
export function reachesSdram(address: number): boolean {
  return (address & 0x6000_0000) === SDRAM_BASE;
}

export function isL2Flush(address: number): boolean {
  return reachesSdram(address) && (address & FLUSH_BIT) !== 0;
}

/** Decodes addresses as the board's interconnect does. */
export class Bus implements SystemBus {
  readonly csrBlocks: (CsrDevice | undefined)[] = new Array<undefined>(16).fill(undefined);
  readonly slaves: (MemoryDevice | undefined)[] = new Array<undefined>(4).fill(undefined);
  /** A seventeenth block, at EXPANSION_BASE alone. */
  expansion: CsrDevice | undefined;

  /** Any write may turn the flash's contents, or what it shows of them, into something else. */
  onFlashWrite: () => void = () => {};

  constructor(
    private readonly sdram: Sdram,
    private readonly warn: Board['warn'],
  ) {}

  read(address: number, width: Width): number {
    if (!isMapped(address, false) && !this.isExpansion(address))
      this.warn('access to unmapped space', address);
    const slave = (address >>> 28) & 7;
    if (slave >= FIRST_CSR_SLAVE) {
      const word = this.csrBlock(address)?.read(address & 0xffc) ?? 0;
      return (word << (8 * (address & 3 & -width))) >>> (32 - 8 * width);
    }
    if (slave >= FIRST_SDRAM_SLAVE) return this.sdram.read(address, width);
    return (this.slave(address)?.read(address & WINDOW_MASK & -width, width) ?? 0) >>> 0;
  }

  write(address: number, value: number, width: Width): void {
    if (!isMapped(address, true) && !this.isExpansion(address))
      this.warn('access to unmapped space', address);
    const slave = (address >>> 28) & 7;
    const data = (value << (32 - 8 * width)) >>> (32 - 8 * width);
    if (slave >= FIRST_CSR_SLAVE) {
      // The bridge ignores byte selects, and the CPU repeats a narrow value across the word.
      const word = width === 4 ? data : data * (width === 2 ? 0x0001_0001 : 0x0101_0101);
      this.csrBlock(address)?.write(address & 0xffc, word);
    } else if (slave < FIRST_SDRAM_SLAVE) {
      this.slave(address)?.write(address & WINDOW_MASK & -width, data, width);
      if (slave === Slave.flash) this.onFlashWrite();
    } else if (!(address & FLUSH_BIT)) {
      this.sdram.write(address, data, width);
    }
  }

  /** Whether two reads of this address with no alarm or write between them could differ. */
  isVolatile(address: number): boolean {
    const slave = (address >>> 28) & 7;
    if (slave >= FIRST_CSR_SLAVE)
      return this.decodeCsr(address)?.isVolatile?.(address & 0xffc) ?? false;
    if (slave >= FIRST_SDRAM_SLAVE) return false;
    return this.slaves[slave]?.isVolatile?.(address & WINDOW_MASK) ?? false;
  }

  decodeCsr(address: number): CsrDevice | undefined {
    return this.isExpansion(address) ? this.expansion : this.csrBlocks[(address >> 12) & 15];
  }

  private isExpansion(address: number): boolean {
    return this.expansion !== undefined && ((address ^ EXPANSION_BASE) & 0x7fff_f000) === 0;
  }

  private csrBlock(address: number): CsrDevice | undefined {
    const device = this.decodeCsr(address);
    if (!device) this.warn('access to unmapped space', address);
    return device;
  }

  private slave(address: number): MemoryDevice | undefined {
    const device = this.slaves[(address >>> 28) & 7];
    if (!device) this.warn('access to unmapped space', address);
    return device;
  }
}
