// Repeated code with the CPU taking it from item to item: points, instances, and any row of
// vertices that the PFPU cannot do alone. Each item has a frame of working memory, so that one pass
// can run over all items before the next is loaded.
import { ITEM } from '../ir/slots';
import type { RepeatedProgram } from '../ir/steps';
import { inputsOf, type Node, Varies } from '../numeric/nodes';
import type { Pass } from '../pfpu/pass';
import { schedule } from '../pfpu/scheduler';
import { splitIntoPasses } from '../pfpu/split';
import { type Label, R } from './assembler';
import { emitOperations, moveTogether } from './compute';
import { type Emitter, type Move, type Place, slotPlace } from './emitter';
import { type Kernel, saveState } from './repeated';
import { drawForDrawing } from './runtime';
import { emitSteps } from './steps';

/** The records at R.buffer, of which R.count, at least one, are to be done. */
export interface Records {
  readonly mostItems: number;
  readonly words: number;
  /** The slots for which a record opens with values. The outputs follow. */
  readonly inputs: readonly number[];
}

const recordPlace = (word: number): Place => ({ base: R.buffer, offset: word * 4 });

/** Past the budget it goes to `overrun`, and the records are incomplete. */
export function emitBatch(
  emitter: Emitter,
  program: RepeatedProgram,
  kernel: Kernel | null,
  records: Records,
  overrun: Label,
): void {
  if (kernel) return new KernelBatch(emitter, kernel, records, overrun).emit();
  forEachItem(emitter, records, 0, overrun, () => {
    emitter.asm.storeSlot(R.index, ITEM.index);
    emitter.moveAll(records.inputs.map((slot, word) => [recordPlace(word), slotPlace(slot)]));
    emitSteps(emitter, program.body);
    const first = records.inputs.length;
    emitter.moveAll(
      program.outputs.map((slot, word) => [slotPlace(slot), recordPlace(first + word)]),
    );
  });
}

/** Leaves R.buffer as it was. With `overrun`, each item is charged to the budget. */
function forEachItem(
  emitter: Emitter,
  records: Records,
  frameBytes: number,
  overrun: Label | null,
  body: () => void,
): void {
  const { asm } = emitter;
  asm.call(emitter.findBatch);
  asm.move(R.item, 1);
  asm.set(R.index, 0);
  const next = asm.mark();
  if (overrun) emitter.metered(body, overrun);
  else body();
  asm.addConstant(R.item, R.item, frameBytes);
  asm.opi('addi', R.buffer, R.buffer, records.words * 4);
  asm.opi('addi', R.index, R.index, 1);
  asm.jumpUnless('be', R.index, R.count, next);
  asm.opi('muli', 1, R.count, records.words * 4);
  asm.op('sub', R.buffer, R.buffer, 1);
}

class KernelBatch {
  private readonly places = new Map<Node, Place>();
  /** First the passes that need no state, and then one that carries it, if that fits. */
  private readonly passes: Pass[];
  private readonly statePass: Pass | null;
  private readonly stateful: Node[] = [];
  private frameWords = 0;

  constructor(
    private readonly emitter: Emitter,
    private readonly kernel: Kernel,
    private readonly records: Records,
    private readonly overrun: Label,
  ) {
    const { operations, carried, outputs } = kernel;
    const keeps = (input: Node): boolean => !this.isPerItem(input);
    const whole = (part: readonly Node[]): Pass | null => {
      const results = [...new Set(outputs)].filter((node) => part.includes(node));
      return schedule({ operations: part, results, carried, keeps });
    };
    this.statePass = whole(operations);
    this.passes = [];
    if (!this.statePass) {
      const tainted = new Set([...carried.keys(), ...carried.values()]);
      for (const node of operations)
        if (node.operands.some((operand) => tainted.has(operand))) tainted.add(node);
      this.stateful = operations.filter((node) => tainted.has(node));
      const stateless = operations.filter((node) => !tainted.has(node));
      this.passes = splitIntoPasses(
        stateless,
        new Set([...outputs, ...inputsOf(this.stateful)]),
        keeps,
      );
      if (this.stateful.length > 0) this.statePass = whole(this.stateful);
    }
    const { graph, randomSlots } = kernel;
    for (const slot of [ITEM.index, ...randomSlots])
      this.addToFrame(graph.slot(slot, Varies.byItem));
    records.inputs.forEach((slot, word) =>
      this.places.set(graph.slot(slot, Varies.byItem), recordPlace(word)),
    );
    for (const pass of this.passes) for (const node of pass.results.keys()) this.addToFrame(node);
    for (const node of outputs) if (node.varies && !this.places.has(node)) this.addToFrame(node);
    emitter.batchBytes = Math.max(emitter.batchBytes, this.frameWords * 4 * records.mostItems);
  }

  emit(): void {
    const { emitter, kernel, records } = this;
    this.forEachItem(false, () => {
      const store = (register: number, slot: number): void =>
        emitter.asm.store(
          register,
          R.item,
          this.placeOf(kernel.graph.slot(slot, Varies.byItem)).offset,
        );
      store(R.index, ITEM.index);
      for (const slot of kernel.randomSlots) {
        emitter.call(drawForDrawing);
        store(1, slot);
      }
    });
    for (const pass of this.passes) this.emitPass(pass);
    if (this.statePass) {
      this.emitPass(this.statePass);
      saveState(emitter, kernel, this.statePass);
    } else if (this.stateful.length > 0) this.emitItemByItem();
    this.forEachItem(false, () =>
      emitter.moveAll(
        kernel.outputs.map((node, word) => [
          this.places.get(node) ?? kernel.sourceOf(node),
          recordPlace(records.inputs.length + word),
        ]),
      ),
    );
  }

  private emitPass(pass: Pass): void {
    const { emitter, kernel, places } = this;
    emitter.loadPass(pass, true);
    emitter.loadInputs(pass, (input) => (places.has(input) ? undefined : kernel.sourceOf(input)));
    // A single pass is bounded by the PFPU's own size.
    this.forEachItem(this.passes.length > 0, () => {
      emitter.loadInputs(pass, (input) => places.get(input));
      emitter.runPass(pass, (node) => this.placeOf(node));
    });
  }

  /** State that needs several passes for each item: the slowest way, and the last resort. */
  private emitItemByItem(): void {
    const { emitter, kernel, places } = this;
    const wanted = new Set([...kernel.outputs, ...kernel.carried.values()]);
    const outputs = this.stateful.filter((node) => places.has(node));
    this.forEachItem(true, () => {
      const sourceOf = emitOperations(
        emitter,
        this.stateful,
        wanted,
        (input) => places.get(input) ?? kernel.sourceOf(input),
      );
      moveTogether(emitter, [
        ...outputs.map((node): Move => [sourceOf(node), this.placeOf(node)]),
        ...[...kernel.carried].map(([input, next]): Move => [
          sourceOf(next),
          slotPlace(input.value),
        ]),
      ]);
    });
  }

  private forEachItem(metered: boolean, body: () => void): void {
    forEachItem(
      this.emitter,
      this.records,
      this.frameWords * 4,
      metered ? this.overrun : null,
      body,
    );
  }

  private isPerItem(input: Node): boolean {
    return input.varies !== Varies.never && !(input.kind === 'slot' && input.value === ITEM.row);
  }

  private addToFrame(node: Node): void {
    this.places.set(node, { base: R.item, offset: this.frameWords++ * 4 });
  }

  private placeOf(node: Node): Place {
    const place = this.places.get(node);
    if (!place) throw new Error("A value has no place in the item's frame.");
    return place;
  }
}
