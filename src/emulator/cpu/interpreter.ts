import { CODE_LINE_BITS, SDRAM_MASK } from '../memory/layout';
import { type Core, Exception } from './core';
import type { Gateway } from './gateway';
import { Opcode, Register, SYSTEM_CALL_BIT } from './isa';
import { Cycles, stallOf } from './timing';

/** How far to run, if the budget lasts. An exception always ends the run. */
export enum Until {
  budgetSpent,
  /** Stops at a loop's head, a call, a return or a computed jump: where compiled code may start. */
  entryPoint,
  nextInstruction,
}

const { imul } = Math;
/** Address bits 31..27 of SDRAM's cached view. */
const CACHED_SDRAM = 8;
const NOWHERE = 16;

/** The plain engine. It is one function so that the hot state stays in the host's registers. */
export function interpret(core: Core, gateway: Gateway, until: Until): void {
  const { state } = core;
  const { registers: r, hazards } = state;
  const { bytes, halves, words, codeMap } = core.sdram;
  const direct = gateway.caches ? NOWHERE : CACHED_SDRAM;
  let pc = state.pc | 0;
  let budget = gateway.budget | 0;
  let late = hazards[0];
  let soon = hazards[1];
  let busBusy = hazards[2];
  let exception: Exception | undefined;

  running: while (budget > 0) {
    let word: number;
    if (((pc >> 27) & 15) === direct) word = words[(~pc & SDRAM_MASK) >> 2];
    else if (gateway.isGuarded(pc)) {
      exception = Exception.instructionBusError;
      break;
    } else {
      word = gateway.fetchToRun(pc, budget) | 0;
      budget = gateway.budget | 0;
    }

    if ((late | soon | busBusy) !== 0) {
      const stall = stallOf(word, late, soon, busBusy);
      budget = (budget - stall) | 0;
      soon = stall ? 0 : late;
      busBusy = stall ? 0 : busBusy >> 1;
      late = 0;
    }
    budget = (budget - 1) | 0;

    const opcode: Opcode = word >>> 26;
    const second = (word >> 16) & 31;
    const third = (word >> 11) & 31;
    const a = r[(word >> 21) & 31];
    const b = r[second];
    const signed = (word << 16) >> 16;
    const unsigned = word & 0xffff;
    let taken: boolean;

    completed: {
      jumped: {
        branch: {
          // prettier-ignore
          switch (opcode) {
            case Opcode.addi: r[second] = a + signed; break completed;
            case Opcode.add: r[third] = a + b; break completed;
            case Opcode.sub: r[third] = a - b; break completed;
            case Opcode.and: r[third] = a & b; break completed;
            case Opcode.andi: r[second] = a & unsigned; break completed;
            case Opcode.andhi: r[second] = a & (word << 16); break completed;
            case Opcode.or: r[third] = a | b; break completed;
            case Opcode.ori: r[second] = a | unsigned; break completed;
            case Opcode.orhi: r[second] = a | (word << 16); break completed;
            case Opcode.xor: r[third] = a ^ b; break completed;
            case Opcode.xori: r[second] = a ^ unsigned; break completed;
            case Opcode.nor: r[third] = ~(a | b); break completed;
            case Opcode.nori: r[second] = ~(a | unsigned); break completed;
            case Opcode.xnor: r[third] = ~(a ^ b); break completed;
            case Opcode.xnori: r[second] = ~(a ^ unsigned); break completed;
            case Opcode.sextb: r[third] = (a << 24) >> 24; break completed;
            case Opcode.sexth: r[third] = (a << 16) >> 16; break completed;

            case Opcode.sl: r[third] = a << b; soon |= 1 << third; break completed;
            case Opcode.sli: r[second] = a << word; soon |= 1 << second; break completed;
            case Opcode.sr: r[third] = a >> b; soon |= 1 << third; break completed;
            case Opcode.sri: r[second] = a >> word; soon |= 1 << second; break completed;
            case Opcode.sru: r[third] = a >>> b; soon |= 1 << third; break completed;
            case Opcode.srui: r[second] = a >>> word; soon |= 1 << second; break completed;
            case Opcode.cmpe: r[third] = a === b ? 1 : 0; soon |= 1 << third; break completed;
            case Opcode.cmpei: r[second] = a === signed ? 1 : 0; soon |= 1 << second; break completed;
            case Opcode.cmpne: r[third] = a !== b ? 1 : 0; soon |= 1 << third; break completed;
            case Opcode.cmpnei: r[second] = a !== signed ? 1 : 0; soon |= 1 << second; break completed;
            case Opcode.cmpg: r[third] = a > b ? 1 : 0; soon |= 1 << third; break completed;
            case Opcode.cmpgi: r[second] = a > signed ? 1 : 0; soon |= 1 << second; break completed;
            case Opcode.cmpge: r[third] = a >= b ? 1 : 0; soon |= 1 << third; break completed;
            case Opcode.cmpgei: r[second] = a >= signed ? 1 : 0; soon |= 1 << second; break completed;
            case Opcode.cmpgu: r[third] = a >>> 0 > b >>> 0 ? 1 : 0; soon |= 1 << third; break completed;
            case Opcode.cmpgui: r[second] = a >>> 0 > unsigned ? 1 : 0; soon |= 1 << second; break completed;
            case Opcode.cmpgeu: r[third] = a >>> 0 >= b >>> 0 ? 1 : 0; soon |= 1 << third; break completed;
            case Opcode.cmpgeui: r[second] = a >>> 0 >= unsigned ? 1 : 0; soon |= 1 << second; break completed;

            case Opcode.mul: r[third] = imul(a, b); late = 1 << third; break completed;
            case Opcode.muli: r[second] = imul(a, signed); late = 1 << second; break completed;
            case Opcode.div: case Opcode.mod: case Opcode.user: case Opcode.reserved:
              r[third] = a + b; late = 1 << third; break completed;
            case Opcode.divu: case Opcode.modu:
              if (b === 0) { exception = Exception.divideByZero; break running; }
              r[third] = opcode === Opcode.divu ? (a >>> 0) / (b >>> 0) : (a >>> 0) % (b >>> 0);
              budget = (budget - (Cycles.divide - 1)) | 0;
              soon = busBusy = 0;
              break completed;

            case Opcode.lw: case Opcode.lh: case Opcode.lhu: case Opcode.lb: case Opcode.lbu: {
              const address = (a + signed) | 0;
              const width = opcode === Opcode.lw ? 4 : opcode === Opcode.lh || opcode === Opcode.lhu ? 2 : 1;
              const at = ~address & SDRAM_MASK;
              let value: number;
              if (address >> 27 !== direct) {
                value = gateway.load(address, width, pc, budget) | 0;
                budget = gateway.budget | 0;
              } else value = width === 4 ? words[at >> 2] : width === 2 ? halves[at >> 1] : bytes[at];
              if (opcode === Opcode.lh) value = (value << 16) >> 16;
              else if (opcode === Opcode.lb) value = (value << 24) >> 24;
              r[second] = value;
              late = 1 << second;
              break completed;
            }
            case Opcode.sw: case Opcode.sh: case Opcode.sb: {
              const address = (a + signed) | 0;
              const width = opcode === Opcode.sw ? 4 : opcode === Opcode.sh ? 2 : 1;
              const at = ~address & SDRAM_MASK;
              if (address >> 27 !== direct || codeMap[at >> CODE_LINE_BITS] !== 0) {
                gateway.store(address, b, width, pc, budget);
                budget = gateway.budget | 0;
              } else if (width === 4) words[at >> 2] = b;
              else if (width === 2) halves[at >> 1] = b;
              else bytes[at] = b;
              busBusy = Cycles.storeShadow;
              break completed;
            }

            case Opcode.rcsr:
              r[third] = gateway.readCsr((word >> 21) & 31, budget);
              budget = gateway.budget | 0;
              break completed;
            case Opcode.wcsr:
              gateway.writeCsr((word >> 21) & 31, b, budget);
              budget = gateway.budget | 0;
              break completed;
            case Opcode.raise:
              exception = word & SYSTEM_CALL_BIT ? Exception.systemCall : Exception.breakpoint;
              break running;

            case Opcode.be: taken = a === b; break branch;
            case Opcode.bne: taken = a !== b; break branch;
            case Opcode.bg: taken = a > b; break branch;
            case Opcode.bge: taken = a >= b; break branch;
            case Opcode.bgu: taken = a >>> 0 > b >>> 0; break branch;
            case Opcode.bgeu: taken = a >>> 0 >= b >>> 0; break branch;

            case Opcode.bi:
              pc = (pc + ((word << 6) >> 4)) | 0;
              budget = (budget - (Cycles.predictedJump - 1)) | 0;
              taken = word << 6 <= 0;
              break jumped;
            case Opcode.calli: case Opcode.call: case Opcode.b: default: {
              const source = (word >> 21) & 31;
              budget = (budget - (Cycles.pipelineFlush - 1)) | 0;
              if (opcode !== Opcode.b) r[Register.ra] = pc + 4;
              else if (source >= Register.ea) {
                gateway.leaveHandler(source, budget);
                budget = gateway.budget | 0;
              }
              pc = opcode === Opcode.calli ? (pc + ((word << 6) >> 4)) | 0 : a & ~3;
              taken = true;
              break jumped;
            }
          }
        }
        const backward = signed < 0;
        if (!taken && !backward) break completed;
        budget =
          (budget - ((taken && backward ? Cycles.predictedJump : Cycles.pipelineFlush) - 1)) | 0;
        pc = (pc + (taken ? signed << 2 : 4)) | 0;
        taken &&= signed <= 0;
      }
      // Here `taken` says whether the new PC is an entry point.
      soon = busBusy = 0;
      if (until === Until.nextInstruction || (until === Until.entryPoint && taken)) break;
      continue;
    }
    pc = (pc + 4) | 0;
    if (until === Until.nextInstruction) break;
  }

  state.pc = pc;
  hazards[0] = late;
  hazards[1] = soon;
  hazards[2] = busBusy;
  if (exception !== undefined) {
    core.raise(exception);
    budget -= Cycles.pipelineFlush - 1;
  }
  gateway.close(budget);
  // A debugger may want to stop at the handler's first instruction.
  if (exception !== undefined) gateway.open(core.clock.now);
}
