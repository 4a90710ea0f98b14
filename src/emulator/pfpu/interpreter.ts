import type { Board } from '../device';
import { writeDma } from '../memory/dma';
import {
  CONDITION_REGISTER,
  destinationOf,
  evaluate,
  Opcode,
  opcodeOf,
  operandAOf,
  operandBOf,
  OPERATIONS,
  PROGRAM_WORDS,
  X_REGISTER,
  Y_REGISTER,
} from './isa';
import type { Mesh } from './mesh';
import { vertexAddress } from './mesh';
import type { Faults, Program } from './program';

/** A ring with room for the longest latency. */
const PIPELINE_MASK = 7;

/** Runs microcode word by word, with the pipeline exposed as in the hardware. */
export class Interpreter {
  private faults: Faults = { collisions: 0, strayWrites: 0 };
  /** Results in flight and their number, by the word in which they are due. */
  private readonly results = new Int32Array(PIPELINE_MASK + 1);
  private readonly arrivals = new Uint8Array(PIPELINE_MASK + 1);

  constructor(
    private readonly board: Board,
    private readonly registers: Int32Array,
  ) {}

  /** Runs the mesh from its vertex number `first`. */
  run(program: Program, mesh: Mesh, first: number = 0): Faults {
    const { registers } = this;
    for (let vertex = first; vertex < mesh.width * mesh.height; vertex++) {
      const x = (registers[X_REGISTER] = vertex % mesh.width);
      const y = (registers[Y_REGISTER] = Math.floor(vertex / mesh.width));
      this.runVertex(program, vertexAddress(mesh, x, y));
    }
    registers[X_REGISTER] = registers[Y_REGISTER] = 0;
    return this.faults;
  }

  private runVertex({ words, vectout }: Program, address: number): void {
    const { registers, results, arrivals } = this;
    this.faults = { collisions: 0, strayWrites: 0 };
    results.fill(0);
    arrivals.fill(0);
    for (let pc = 0; pc <= vectout; pc++) {
      const word = words[pc];
      const opcode = opcodeOf(word);
      const a = registers[operandAOf(word)];
      const b = registers[operandBOf(word)];
      this.retire(pc, word);
      if (opcode === Opcode.VECTOUT) {
        writeDma(this.board, 'PFPU', address, a);
        writeDma(this.board, 'PFPU', address + 4, b);
      } else if (opcode !== Opcode.NOP) {
        const due = (pc + OPERATIONS[opcode].latency) & PIPELINE_MASK;
        results[due] |= evaluate(opcode, a, b, registers[CONDITION_REGISTER]);
        arrivals[due]++;
      }
    }
    // The pipeline is emptied one word late.
    this.retire(vectout + 1, words[(vectout + 1) % PROGRAM_WORDS]);
  }

  /** Writes the result that is due in this word, if there is one. */
  private retire(pc: number, word: number): void {
    const slot = pc & PIPELINE_MASK;
    if (this.arrivals[slot] === 0) return;
    if (this.arrivals[slot] > 1) this.faults.collisions++;
    const destination = destinationOf(word);
    if (destination === X_REGISTER) this.faults.strayWrites++;
    else if (destination !== Y_REGISTER) this.registers[destination] = this.results[slot];
    this.results[slot] = this.arrivals[slot] = 0;
  }
}
