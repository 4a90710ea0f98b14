// What all parts of the back end share while they write one patch's code.
import { OVERRUN_SLOT } from '../abi';
import type { PassStatistics } from '../compiled-patch';
import type { Lowering } from '../ir/lower';
import { BUDGET_SLOT, type SlotAllocator } from '../ir/slots';
import type { Node } from '../numeric/nodes';
import type { Pass } from '../pfpu/pass';
import { Assembler, Label, R } from './assembler';
import { copyWords, loadMicrocode, PFPU, type Routine, runPfpu, storeConstants } from './runtime';

/** A word of memory, or a PFPU register, at an offset from the address in a CPU register. */
export interface Place {
  readonly base: number;
  readonly offset: number;
}
/** A place, or a constant's bits. */
export type Source = Place | number;
export type Move = readonly [from: Source, to: Place];

export const slotPlace = (slot: number): Place => ({ base: R.slots, offset: slot * 4 });
export const registerPlace = (register: number): Place => ({
  base: R.pfpu,
  offset: PFPU.registers + register * 4,
});
/** Where a constant or a slot's node is found. */
export const leafSource = ({ kind, value }: Node): Source =>
  kind === 'constant' ? value : slotPlace(value);

const MOST_INLINE_MOVES = 24;
/** Rough costs in CPU cycles, for the loop budget. */
const MOVE_CYCLES = 12;
const RUN_CYCLES = 300;

export class Emitter {
  readonly asm = new Assembler();
  readonly statistics: PassStatistics[] = [];
  /** The name of the code being written. */
  program = '';
  /** The estimated cost of what has been written since `metered` began. */
  cycles = 0;
  /** Working memory for batches, which follows the slots. */
  batchBytes = 0;
  /** Routines that put an address in r1, once the layout of memory is known. */
  readonly findBatch = new Label();
  readonly findBuffers = new Label();

  private readonly routines = new Map<Routine, Label>();

  constructor(
    readonly slots: SlotAllocator,
    readonly lowering: Lowering,
  ) {}

  call(routine: Routine, cycles: number = 0): void {
    let label = this.routines.get(routine);
    if (!label) this.routines.set(routine, (label = new Label()));
    this.asm.call(label);
    this.cycles += cycles;
  }

  /** Writes out every routine that has been called. */
  emitRoutines(): void {
    for (const [routine, label] of this.routines) {
      this.asm.mark(label);
      routine(this.asm);
    }
  }

  fetch(register: number, source: Source): void {
    if (typeof source === 'number') this.asm.set(register, source);
    else this.asm.load(register, source.base, source.offset);
  }

  /** In no particular order, so no move may read what another writes. */
  moveAll(moves: readonly Move[]): void {
    this.cycles += moves.length * MOVE_CYCLES;
    const groups = new Map<number, Move[]>();
    for (const move of moves) {
      const key = (typeof move[0] === 'number' ? 0 : move[0].base) * 32 + move[1].base;
      if (!groups.get(key)?.push(move)) groups.set(key, [move]);
    }
    for (const group of groups.values()) {
      if (group.length > MOST_INLINE_MOVES) this.moveByTable(group);
      else
        for (const [from, to] of group) {
          this.fetch(1, from);
          this.asm.store(1, to.base, to.offset);
        }
    }
  }

  loadPass(pass: Pass, repeated: boolean, stages: number = 1): void {
    const { instructions, cycles, registers, words } = pass;
    this.statistics.push({
      program: this.program,
      repeated,
      instructions,
      cycles,
      registers,
      stages,
    });
    this.asm.table(1, words);
    this.asm.addConstant(2, 1, words.length * 4);
    this.call(loadMicrocode, words.length * MOVE_CYCLES);
  }

  /** Loads those inputs for which `sourceOf` has an answer. */
  loadInputs(pass: Pass, sourceOf: (input: Node) => Source | undefined): void {
    this.moveAll(
      [...pass.inputs].flatMap(([input, register]): Move[] => {
        const source = sourceOf(input);
        return source === undefined ? [] : [[source, registerPlace(register)]];
      }),
    );
  }

  /** Runs the loaded pass once, and stores its results. */
  runPass(pass: Pass, placeOf: (result: Node) => Place): void {
    this.call(runPfpu, pass.cycles + RUN_CYCLES);
    this.moveAll(
      [...pass.results].map(([node, register]) => [registerPlace(register), placeOf(node)]),
    );
  }

  /** Writes one turn of a loop, then charges for it; past the budget it goes to `overrun`. */
  metered(turn: () => void, overrun: Label): void {
    const outer = this.cycles;
    this.cycles = MOVE_CYCLES * 2;
    turn();
    this.asm.set(2, Math.min(this.cycles, 1 << 30));
    this.charge(2, overrun);
    this.cycles = outer;
  }

  /** Takes the cycles in a register from the budget. Uses r1. */
  charge(register: number, overrun: Label): void {
    const { asm } = this;
    asm.loadSlot(1, BUDGET_SLOT);
    asm.op('sub', 1, 1, register);
    asm.unless('bg', 1, R.zero, () => {
      asm.storeSlot(R.zero, BUDGET_SLOT);
      asm.set(1, 1);
      asm.storeSlot(1, OVERRUN_SLOT);
      asm.jump(overrun);
    });
    asm.storeSlot(1, BUDGET_SLOT);
  }

  private moveByTable(group: readonly Move[]): void {
    const [first, { base }] = group[0];
    const pairs = group.flatMap(([from, to]) => [
      typeof from === 'number' ? from : from.offset,
      to.offset,
    ]);
    this.asm.table(1, [group.length, ...pairs]);
    this.asm.move(3, base);
    if (typeof first !== 'number') this.asm.move(2, first.base);
    this.call(typeof first === 'number' ? storeConstants : copyWords);
  }
}
