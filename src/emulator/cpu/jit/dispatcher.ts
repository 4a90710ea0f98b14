import { HostArea } from '../../memory/layout';
import { Code, MemoryOp, Op } from '../../wasm/code';
import { encodeModule } from '../../wasm/module';
import { CpuCell } from '../core';
import {
  HOST_CALLS,
  type HostCall,
  REGION_SIGNATURE,
  REGION_TYPE,
  type Service,
  signature,
} from './abi';

export const MAX_REGIONS = 4096;

/** Guest calls become host calls up to this depth, and plain jumps beyond it. */
const MAX_DEPTH = 256;
/** Entries are direct-mapped by PC, as pairs of a tag and an index into the function table. */
const ENTRY_COUNT = 1 << 16;
/** A tag is the PC with this bit flipped, so that neither zeroed memory nor a flagged PC match. */
const TAG_BIT = 2;
const NO_RETURN_ADDRESS = 2;
const DISPATCH = Object.keys(HOST_CALLS).length;

/** (pc, returnAddress, budget, depth): runs region after region until one returns or is missing. */
function dispatchBody(): Code {
  const [pc, returnAddress, budget, depth, entry] = [0, 1, 2, 3, 4];
  const code = new Code().block().get(depth).op(Op.i32Eqz).brIf(0).loop();
  code
    .get(pc)
    .i32(4 * (ENTRY_COUNT - 1))
    .op(Op.i32And)
    .i32(1)
    .op(Op.i32Shl)
    .tee(entry);
  code.memory(MemoryOp.i32Load, HostArea.jitEntries);
  code.get(pc).i32(TAG_BIT).op(Op.i32Xor).op(Op.i32Ne).brIf(1);
  code.get(pc).get(budget).get(depth).i32(1).op(Op.i32Sub);
  code.get(entry).memory(MemoryOp.i32Load, HostArea.jitEntries + 4);
  code.callIndirect(REGION_TYPE).set(budget).tee(pc);
  code.get(returnAddress).op(Op.i32Ne).brIf(0);
  return code.end().end().get(pc).get(budget);
}

/** (pc, budget) -> pc, for the host, to which two results would come as a new array. */
function enterBody(): Code {
  const [pc, budget] = [0, 1];
  const code = new Code().get(pc).i32(NO_RETURN_ADDRESS).get(budget).i32(MAX_DEPTH).call(DISPATCH);
  return code.set(budget).i32(0).get(budget).memory(MemoryOp.i32Store, CpuCell.budget);
}

let sharedModule: WebAssembly.Module | undefined;

function dispatcherModule(): WebAssembly.Module {
  const { parameters: locals } = signature(1, 0);
  const functions = [
    { exportAs: 'dispatch', ...signature(4, 2), locals, body: dispatchBody() },
    { exportAs: 'enter', ...signature(2, 1), locals: [], body: enterBody() },
    { exportAs: 'missingRegion', ...REGION_SIGNATURE, locals: [], body: new Code().get(0).get(1) },
  ];
  const linkage = { tableSize: MAX_REGIONS, calledTypes: [REGION_SIGNATURE], relayed: HOST_CALLS };
  return new WebAssembly.Module(encodeModule(functions, linkage));
}

/**
 * Links regions to one another inside WebAssembly. Only this module holds the table of them all,
 * because V8 copies a table into every instance that imports it.
 */
export class Dispatcher {
  readonly services: Readonly<Record<Service, unknown>>;
  /** Stands in for a region that is not compiled: it returns its own address, having run nothing. */
  readonly missingRegion: unknown;
  /** Returns the next PC with its ExitFlag, and leaves the budget in its memory cell. */
  readonly enter: (pc: number, budget: number) => number;

  private readonly entries: Int32Array;
  private readonly table = new WebAssembly.Table({
    element: 'anyfunc',
    initial: MAX_REGIONS,
    maximum: MAX_REGIONS,
  });

  constructor(memory: WebAssembly.Memory, host: Record<HostCall, unknown>) {
    this.entries = new Int32Array(memory.buffer, HostArea.jitEntries, 2 * ENTRY_COUNT);
    const env = { memory, table: this.table, ...host };
    const { exports } = new WebAssembly.Instance((sharedModule ??= dispatcherModule()), { env });
    this.services = exports as Dispatcher['services'];
    this.missingRegion = exports.missingRegion;
    this.enter = exports.enter as Dispatcher['enter'];
  }

  install(index: number, region: unknown): void {
    this.table.set(index, region);
  }

  isLinked(pc: number): boolean {
    return this.entries[entryOf(pc)] === (pc ^ TAG_BIT);
  }

  link(pc: number, index: number): void {
    this.entries[entryOf(pc)] = pc ^ TAG_BIT;
    this.entries[entryOf(pc) + 1] = index;
  }

  remove(pc: number, index: number): void {
    if (this.isLinked(pc)) this.entries[entryOf(pc)] = 0;
    this.table.set(index, null);
  }
}

function entryOf(pc: number): number {
  return 2 * ((pc >> 2) & (ENTRY_COUNT - 1));
}
