// List scheduling by critical path, with registers allocated as operations are issued.
import {
  CONDITION_REGISTER,
  encode,
  Opcode,
  OPERATIONS,
  PROGRAM_WORDS,
  REGISTER_COUNT,
} from '../../emulator/pfpu/isa';
import { inputsOf, type Node, Varies } from '../numeric/nodes';
import { countInstructions, delayOf, type Pass, type PassRequest, TEST_LEAD } from './pass';

/** How far ahead of source order an operation may be taken. Less needs fewer registers. */
const LOOKAHEADS = [Infinity, 160, 48, 12, 1];
/**
 * Taken off a task's critical path, in cycles; tuned on MilkDrop's presets. Only one result can be
 * written in a word, so a word in which none is written is as good as lost.
 */
const PENALTY = {
  /** An IF needs two issues and two writes to be free, so it should go when they are. */
  notIf: 15,
  /** For each free word that its result passes over. */
  skippedWrite: 3,
  /** Its result does not close a gap before a later one. */
  openEnd: 20,
  /** The register it is meant for is still to be read, so its result must be copied there later. */
  copy: 20,
};
const FIRST_REGISTER = CONDITION_REGISTER + 1;
const COPY_LATENCY = OPERATIONS[Opcode.COPY].latency;

/** An input or an operation, as it is being scheduled. */
interface Task {
  readonly node: Node;
  readonly order: number;
  readonly delay: number;
  readonly users: Task[];
  operands: Task[];
  /** The longest chain of delays from here to the end. */
  height: number;
  waitingFor: number;
  readersLeft: number;
  /** Its register is never given to another value. */
  kept: boolean;
  register: number;
  /** The first word that may issue it, and then the first that may read it. */
  time: number;
  /** The carried input whose next value it is. */
  replaces?: Task;
}

/** Along a row, a value of the row's is only ever replaced by itself, so no reader need be awaited. */
const readersToAwait = (carried: Task): number =>
  carried.node.varies === Varies.byRow ? 0 : carried.readersLeft;

class Attempt {
  private readonly tasks = new Map<Node, Task>();
  private readonly free: number[] = [];
  private readonly words = new Uint32Array(PROGRAM_WORDS + 16);
  private readonly issued = new Uint8Array(PROGRAM_WORDS + 16);
  private readonly written = new Uint8Array(PROGRAM_WORDS + 16);
  /** Highest first. */
  private readonly ready: Task[] = [];
  /** Next values that wait in a register of their own until the old value has been read. */
  private readonly uncommitted: Task[] = [];
  private lastWrite = 0;
  private fewestFree = Infinity;
  outOfRegisters = false;

  constructor(
    private readonly request: PassRequest,
    private readonly inputs: readonly Node[],
  ) {
    for (let register = REGISTER_COUNT - 1; register >= FIRST_REGISTER; register--)
      this.free.push(register);
    for (const node of inputs) {
      const task = this.addTask(node, -1);
      const fixed = request.fixed?.get(node);
      task.register = fixed ?? this.allocate();
      task.kept = fixed !== undefined || request.keeps(node);
    }
    request.operations.forEach((node, order) => this.addTask(node, order));
    for (const node of [...request.results, ...(request.vertex ?? [])]) this.task(node).kept = true;
    for (const [input, next] of request.carried ?? []) {
      this.task(next).replaces = this.task(input);
      this.task(next).kept = this.task(input).kept = true;
    }
    for (const node of [...request.operations].reverse()) {
      const task = this.task(node);
      task.height = task.users.reduce((most, user) => Math.max(most, user.height), 0) + task.delay;
      if (task.waitingFor === 0) this.makeReady(task);
    }
  }

  run(lookahead: number): Pass | null {
    const pending = this.request.operations.map((node) => this.task(node));
    let [oldest, stalled] = [0, 0];
    for (let time = 0; oldest < pending.length || this.uncommitted.length > 0; time++) {
      if (time >= PROGRAM_WORDS) return null;
      const horizon = oldest + lookahead;
      const index = this.issued[time] ? -1 : this.choose(time, horizon);
      if (index >= 0) this.issue(this.ready.splice(index, 1)[0], time);
      stalled = index >= 0 || this.commitOne(time) ? 0 : stalled + 1;
      while (oldest < pending.length && pending[oldest].register >= 0) oldest++;
      // By now the pipeline has drained, so only a lack of registers can be in the way.
      if (stalled > 12) {
        this.outOfRegisters = true;
        return null;
      }
    }
    return this.finish();
  }

  /** The place in `ready` of the best task to issue now, or -1. */
  private choose(time: number, horizon: number): number {
    let best = -1;
    let bestScore = -Infinity;
    for (let index = 0; index < this.ready.length; index++) {
      const task = this.ready[index];
      if (task.height <= bestScore) break;
      if (task.order >= horizon || !this.canIssue(task, time)) continue;
      const score = task.height - this.penaltyOf(task, time);
      if (score <= bestScore) continue;
      best = index;
      bestScore = score;
    }
    return best;
  }

  private penaltyOf({ node, delay, operands, replaces }: Task, time: number): number {
    const due = time + delay - 1;
    let penalty = node.opcode === Opcode.IF ? 0 : PENALTY.notIf;
    for (let word = time + COPY_LATENCY; word < due; word++)
      if (!this.written[word]) penalty += PENALTY.skippedWrite;
    if (!this.written[due + 1]) penalty += PENALTY.openEnd;
    if (replaces && readersToAwait(replaces) > Number(operands.includes(replaces)))
      penalty += PENALTY.copy;
    return penalty;
  }

  private finish(): Pass | null {
    const vertex = (this.request.vertex ?? []).map((node) => this.task(node));
    // A result due in the word after VECTOUT is still written.
    const end = Math.max(
      this.lastWrite - 1,
      this.issued.lastIndexOf(1) + 1,
      ...vertex.map((task) => task.time),
    );
    if (end + 2 > PROGRAM_WORDS) return null;
    this.words[end] |= encode({
      opcode: Opcode.VECTOUT,
      a: vertex[0]?.register,
      b: vertex[1]?.register,
    });
    const registerOf = (node: Node): [Node, number] => [node, this.task(node).register];
    return {
      words: this.words.slice(0, end + 2),
      inputs: new Map(this.inputs.filter((node) => !this.request.fixed?.has(node)).map(registerOf)),
      results: new Map(this.request.results.map(registerOf)),
      instructions: countInstructions(this.request.operations),
      cycles: end + 1,
      registers: REGISTER_COUNT - Math.min(this.fewestFree, this.free.length),
    };
  }

  private canIssue(task: Task, time: number): boolean {
    if (task.time > time || this.written[time + task.delay - 1]) return false;
    if (
      task.node.opcode === Opcode.IF &&
      (this.issued[time + TEST_LEAD] || this.written[time + TEST_LEAD])
    )
      return false;
    return (
      this.free.length > 0 ||
      task.operands.some((operand) => !operand.kept && operand.readersLeft === 1)
    );
  }

  private issue(task: Task, time: number): void {
    const { node } = task;
    const [a, b, testA, testB] = node.operands.map((operand) => this.task(operand).register);
    // A word reads before it writes, so the result may take the place of a spent operand.
    for (const operand of task.operands)
      if (--operand.readersLeft === 0 && !operand.kept) this.free.push(operand.register);
    if (task.replaces && readersToAwait(task.replaces) === 0)
      task.register = task.replaces.register;
    else {
      task.register = this.allocate();
      if (task.replaces) this.uncommitted.push(task);
    }
    if (node.opcode === Opcode.IF) this.place(time, node.test, testA, testB, CONDITION_REGISTER);
    this.place(
      time + (node.opcode === Opcode.IF ? TEST_LEAD : 0),
      node.opcode,
      a,
      b,
      task.register,
    );
    task.time = time + task.delay;
    for (const user of task.users) {
      const { opcode, operands } = user.node;
      const readLate = opcode === Opcode.IF && operands.lastIndexOf(node) < 2;
      user.time = Math.max(user.time, task.time - (readLate ? TEST_LEAD : 0));
      if (--user.waitingFor === 0) this.makeReady(user);
    }
  }

  private commitOne(time: number): boolean {
    if (this.issued[time] || this.written[time + COPY_LATENCY]) return false;
    const index = this.uncommitted.findIndex(
      (task) => task.time <= time && task.replaces?.readersLeft === 0,
    );
    if (index < 0) return false;
    const [{ register, replaces }] = this.uncommitted.splice(index, 1);
    this.place(time, Opcode.COPY, register, 0, replaces?.register ?? register);
    return true;
  }

  private place(time: number, opcode: Opcode, a: number, b: number, destination: number): void {
    const due = time + OPERATIONS[opcode].latency;
    this.words[time] |= encode({ opcode, a, b });
    this.words[due] |= encode({ destination });
    this.issued[time] = this.written[due] = 1;
    this.lastWrite = Math.max(this.lastWrite, due);
  }

  private allocate(): number {
    const register = this.free.pop();
    if (register === undefined) throw new Error('The PFPU scheduler ran out of registers.');
    this.fewestFree = Math.min(this.fewestFree, this.free.length);
    return register;
  }

  private makeReady(task: Task): void {
    let index = this.ready.length;
    while (index > 0 && this.ready[index - 1].height < task.height) index--;
    this.ready.splice(index, 0, task);
  }

  private addTask(node: Node, order: number): Task {
    const operands: Task[] = [];
    if (order >= 0)
      for (const operand of node.operands) {
        const source = this.task(operand);
        if (!operands.includes(source)) operands.push(source);
      }
    const task: Task = {
      node,
      order,
      users: [],
      operands,
      height: 0,
      waitingFor: 0,
      readersLeft: 0,
      kept: false,
      register: -1,
      time: 0,
      replaces: undefined,
      delay: delayOf(node),
    };
    for (const operand of operands) {
      operand.users.push(task);
      operand.readersLeft++;
      if (operand.order >= 0) task.waitingFor++;
    }
    this.tasks.set(node, task);
    return task;
  }

  private task(node: Node): Task {
    const task = this.tasks.get(node);
    if (!task) throw new Error('A pass uses a value that it neither loads nor computes.');
    return task;
  }
}

/** Null when the operations do not fit the PFPU's registers or its program memory. */
export function schedule(request: PassRequest): Pass | null {
  if (request.operations.length >= PROGRAM_WORDS) return null;
  const passedThrough = [...(request.vertex ?? []), ...(request.carried?.keys() ?? [])];
  const inputs = inputsOf(request.operations, passedThrough);
  if (inputs.length >= REGISTER_COUNT - FIRST_REGISTER) return null;
  for (const lookahead of LOOKAHEADS) {
    const attempt = new Attempt(request, inputs);
    const pass = attempt.run(lookahead);
    if (!attempt.outOfRegisters) return pass;
  }
  return null;
}
