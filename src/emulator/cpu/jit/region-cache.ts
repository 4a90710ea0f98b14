import { isSdram } from '../../memory/bus';
import { CODE_LINE_BITS, SDRAM_MASK } from '../../memory/layout';
import type { Sdram } from '../../memory/sdram';
import { CallLinks, type CallTable } from './call-links';
import { type Dispatcher, MAX_REGIONS } from './dispatcher';
import type { EmittedRegion } from './region-code';

interface Compiled {
  readonly entry: number;
  readonly index: number;
  /** Of its instructions, as keys, in order. */
  readonly words: Int32Array;
  readonly lines: readonly number[];
  readonly run: unknown;
  readonly calls: CallTable | undefined;
}

/** Flash is given keys above SDRAM's, and lines that no store ever looks up. */
const FLASH_KEYS = SDRAM_MASK + 1;

function keyOf(address: number): number {
  return (address & SDRAM_MASK) + (isSdram(address) ? 0 : FLASH_KEYS);
}

function hasBetween(sorted: Int32Array, start: number, end: number): boolean {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < start) low = middle + 1;
    else high = middle;
  }
  return low < sorted.length && sorted[low] < end;
}

/** The compiled regions, at most MAX_REGIONS of them, and the memory that each depends on. */
export class RegionCache {
  /** Oldest first. */
  private readonly byEntry = new Map<number, Compiled>();
  private readonly byLine = new Map<number, Set<Compiled>>();
  private readonly freeIndexes: number[] = [];
  private readonly links: CallLinks;
  private regionsInFlash = 0;

  constructor(
    private readonly sdram: Sdram,
    private readonly dispatcher: Dispatcher,
    private readonly onDrop: (entry: number) => void,
  ) {
    this.links = new CallLinks(dispatcher, (entry) => this.byEntry.get(entry)?.run);
  }

  get size(): number {
    return this.byEntry.size;
  }

  /** True if a region starts here. Another may have taken its place in the dispatcher. */
  relink(pc: number): boolean {
    const region = this.byEntry.get(pc);
    if (region) this.dispatcher.link(pc, region.index);
    return region !== undefined;
  }

  add(entry: number, addresses: readonly number[], { bytes, callees }: EmittedRegion): void {
    if (this.size === MAX_REGIONS) this.drop(this.byEntry.values().next().value as Compiled);
    const calls = callees.length > 0 ? this.links.open(callees) : undefined;
    const env = { memory: this.sdram.memory, table: calls?.table };
    const { run } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env }).exports;
    const words = Int32Array.from(addresses, keyOf).sort();
    const lines = [...new Set(Array.from(words, (key) => key >> CODE_LINE_BITS))];
    const region = { entry, index: this.freeIndexes.pop() ?? this.size, words, lines, run, calls };
    this.byEntry.set(entry, region);
    if (!isSdram(entry)) this.regionsInFlash++;
    for (const line of lines) {
      this.byLine.set(line, (this.byLine.get(line) ?? new Set<Compiled>()).add(region));
      this.markLine(line, 1);
    }
    this.dispatcher.install(region.index, run);
    this.dispatcher.link(entry, region.index);
    this.links.update(entry);
  }

  /** Drops each region that has an instruction among these bytes, which must not wrap. */
  dropRange(address: number, length: number): void {
    const [start, end] = [keyOf(address) & ~3, keyOf(address) + length];
    for (let line = start >> CODE_LINE_BITS; line << CODE_LINE_BITS < end; line++) {
      for (const region of this.byLine.get(line) ?? [])
        if (hasBetween(region.words, start, end)) this.drop(region);
    }
  }

  dropFlash(): void {
    if (this.regionsInFlash === 0) return;
    for (const region of this.byEntry.values()) if (!isSdram(region.entry)) this.drop(region);
  }

  dropAll(): void {
    for (const region of this.byEntry.values()) this.drop(region);
  }

  private drop(region: Compiled): void {
    this.byEntry.delete(region.entry);
    if (!isSdram(region.entry)) this.regionsInFlash--;
    for (const line of region.lines) {
      const regions = this.byLine.get(line) as Set<Compiled>;
      regions.delete(region);
      if (regions.size > 0) continue;
      this.byLine.delete(line);
      this.markLine(line, 0);
    }
    this.dispatcher.remove(region.entry, region.index);
    this.links.update(region.entry);
    if (region.calls) this.links.close(region.calls);
    this.freeIndexes.push(region.index);
    this.onDrop(region.entry);
  }

  private markLine(line: number, flag: number): void {
    const { codeMap } = this.sdram;
    if (line < codeMap.length) codeMap[codeMap.length - 1 - line] = flag;
  }
}
