// SDRAM as the few pages that are not all zeros, which snapshots share while they do not change.
import { SDRAM_SIZE } from '../memory/layout';
import type { Sdram } from '../memory/sdram';
import { Code, Op, ValueType } from '../wasm/code';
import { encodeModule } from '../wasm/module';
import { sameElements } from './plain-state';

export const PAGE_SIZE = 16 * 1024;
const PAGE_WORDS = PAGE_SIZE / 4;
const ZEROS = new Int32Array(PAGE_WORDS);

/** By offset in SDRAM. As in Sdram, the words of a page run from its end to its start. */
export type MemoryPages = ReadonlyMap<number, Int32Array>;

const Wide = { load: 0x29, isZero: 0x50, or: 0x84 } as const;
const SCAN_STEP = 128;

type Scanner = (from: number) => number;

/** (from) -> where the next bytes that are not zero lie. JavaScript takes five times as long. */
function scannerBody(): Code {
  const code = new Code().block().loop();
  code.get(0).i32(SDRAM_SIZE).op(Op.i32GeU).brIf(1).get(0).memory(Wide.load);
  for (let at = 8; at < SCAN_STEP; at += 8) code.get(0).memory(Wide.load, at).op(Wide.or);
  code.op(Wide.isZero).op(Op.i32Eqz).brIf(1);
  return code.get(0).i32(SCAN_STEP).op(Op.i32Add).set(0).br(0).end().end().get(0);
}

let scannerModule: WebAssembly.Module | undefined;

function scannerOf({ memory }: Sdram): Scanner {
  const integer = [ValueType.i32];
  scannerModule ??= new WebAssembly.Module(
    encodeModule([
      { exportAs: 'scan', parameters: integer, results: integer, locals: [], body: scannerBody() },
    ]),
  );
  return new WebAssembly.Instance(scannerModule, { env: { memory } }).exports.scan as Scanner;
}

function usedOffsets(sdram: Sdram): number[] {
  const scan = scannerOf(sdram);
  const offsets: number[] = [];
  for (let at = scan(0); at < SDRAM_SIZE; at = scan(at)) {
    at = (at & -PAGE_SIZE) + PAGE_SIZE;
    offsets.push(SDRAM_SIZE - at);
  }
  return offsets;
}

function pageAt({ words }: Sdram, offset: number): Int32Array {
  const end = (SDRAM_SIZE - offset) / 4;
  return words.subarray(end - PAGE_WORDS, end);
}

export function copyPages(sdram: Sdram, earlier?: MemoryPages): MemoryPages {
  return new Map(
    usedOffsets(sdram).map((offset) => {
      const [page, before] = [pageAt(sdram, offset), earlier?.get(offset)];
      return [offset, before && sameElements(page, before) ? before : page.slice()];
    }),
  );
}

/** Writes only the words that differ, so that the JIT keeps the code that has not changed. */
export function restorePages(sdram: Sdram, pages: MemoryPages): void {
  for (const offset of new Set([...usedOffsets(sdram), ...pages.keys()])) {
    const [page, saved] = [pageAt(sdram, offset), pages.get(offset) ?? ZEROS];
    const last = offset + PAGE_SIZE - 4;
    for (let index = 0; index < PAGE_WORDS; index++)
      if (page[index] !== saved[index]) sdram.write(last - 4 * index, saved[index], 4);
  }
}
