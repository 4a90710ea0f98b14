// Finds the instructions that are reachable from an entry point, with the small functions they call.
import { decode, type Instruction, Opcode, Register } from '../isa';

const MAX_INSTRUCTIONS = 300;
/** For one inlined function, and for all of them in a region together. */
const MAX_INLINED = 48;
const MAX_INLINED_IN_ALL = 120;
const MAX_NESTING = 2;

/** Gives the word at an address, or nothing if the JIT must leave it to the interpreter. */
export type CodeReader = (pc: number) => number | undefined;

/** A region's own code, or one inlined copy of a function. */
export interface Scope {
  readonly entry: number;
  readonly instructions: Map<number, Instruction>;
  /** Addresses that a jump leads to. */
  readonly labels: Set<number>;
  /** By the address of the call. */
  readonly inlined: Map<number, Scope>;
  /** Where an inlined function is expected to return. */
  caller?: { readonly scope: Scope; readonly pc: number };
}

export function isReturn({ opcode, first }: Instruction): boolean {
  return opcode === Opcode.b && first === Register.ra;
}

/** `whole` is false if some path leaves the scope in any way other than a return. */
function explore(entry: number, read: CodeReader, limit: number): { scope: Scope; whole: boolean } {
  const scope: Scope = {
    entry,
    instructions: new Map(),
    labels: new Set([entry]),
    inlined: new Map(),
  };
  let whole = true;
  for (const label of scope.labels) {
    for (let pc = label; !scope.instructions.has(pc); pc = (pc + 4) | 0) {
      const word = scope.instructions.size < limit ? read(pc) : undefined;
      if (word === undefined || word >>> 26 === Opcode.raise) {
        whole = false;
        break;
      }
      const instruction = decode(word);
      const { opcode, definition, immediate } = instruction;
      scope.instructions.set(pc, instruction);
      if (definition.kind === 'branch' || opcode === Opcode.bi)
        scope.labels.add((pc + immediate) | 0);
      if (opcode === Opcode.b) whole &&= isReturn(instruction);
      if (opcode === Opcode.b || opcode === Opcode.bi) break;
    }
  }
  return { scope, whole };
}

/** Where an instruction may lead, within its function. */
function successors(pc: number, { opcode, definition, immediate }: Instruction): number[] {
  const [next, target] = [(pc + 4) | 0, (pc + immediate) | 0];
  if (opcode === Opcode.b) return [];
  if (opcode === Opcode.bi) return [target];
  return definition.kind === 'branch' ? [next, target] : [next];
}

/** The addresses from which the scope's entry can be reached again. */
function loopThroughEntry({ entry, instructions }: Scope): Set<number> {
  const sources = new Map<number, number[]>();
  for (const [pc, instruction] of instructions)
    for (const next of successors(pc, instruction))
      sources.set(next, [pc, ...(sources.get(next) ?? [])]);
  const loop = new Set(sources.get(entry));
  for (const pc of loop) for (const source of sources.get(pc) ?? []) loop.add(source);
  return loop;
}

/** Entered in the middle, a function is compiled only as far as its loop goes. */
function exploreFromMiddle(entry: number, read: CodeReader): Scope {
  const { scope } = explore(entry, read, MAX_INSTRUCTIONS);
  const loop = loopThroughEntry(scope);
  if (loop.size === 0) return scope;
  return explore(entry, (pc) => (loop.has(pc) ? read(pc) : undefined), MAX_INSTRUCTIONS).scope;
}

function callersOf(scope: Scope): Scope[] {
  return scope.caller ? [scope.caller.scope, ...callersOf(scope.caller.scope)] : [];
}

/** The region's own scope first, then each inlined one. */
export function findScopes(entry: number, read: CodeReader, wasCalled: boolean): Scope[] {
  const scopes = [
    wasCalled ? explore(entry, read, MAX_INSTRUCTIONS).scope : exploreFromMiddle(entry, read),
  ];
  const refused = new Set<number>();
  let room = MAX_INLINED_IN_ALL;
  for (const scope of scopes) {
    const chain = [scope, ...callersOf(scope)];
    if (chain.length > MAX_NESTING) break;
    for (const [pc, { opcode, immediate }] of scope.instructions) {
      const target = (pc + immediate) | 0;
      if (opcode !== Opcode.calli || refused.has(target)) continue;
      const { scope: callee, whole } = explore(target, read, Math.min(room, MAX_INLINED));
      if (!whole) refused.add(target);
      if (!whole || chain.some((each) => each.entry === target)) continue;
      callee.caller = { scope, pc: (pc + 4) | 0 };
      scope.inlined.set(pc, callee);
      scopes.push(callee);
      room -= callee.instructions.size;
    }
  }
  return scopes;
}
