import type { Machine } from '../../emulator/machine';
import {
  cyclesPerVertex,
  decode,
  disassemble,
  Opcode,
  OPERATIONS,
  WORD_MASK,
} from '../../emulator/pfpu/isa';
import { readProgram } from '../../emulator/pfpu/program';
import type { PfpuSlot, WorkbenchTopics } from '../protocol/board';

const WITHOUT_DESTINATION = WORD_MASK & ~0x7f;

/** The loaded program slot by slot, with each result traced to the later slot that stores it. */
export function pfpuSchedule({ pfpu: { state } }: Machine): WorkbenchTopics['boardPfpu'] {
  const program = readProgram(state.program);
  if (!program)
    return { summary: 'No program with a VECTOUT is loaded.', slots: [], registers: [] };
  const words = [...program.words.subarray(0, program.vectout + 1)];
  const instructions = words.map(decode);
  const arrivals = new Uint8Array(words.length);
  const used = new Set<number>();
  const slots = instructions.map(({ opcode, a, b, destination }, slot): PfpuSlot => {
    const { latency, arity } = OPERATIONS[opcode];
    const target = latency > 0 ? instructions[slot + latency]?.destination : 0;
    const text = opcode === Opcode.NOP ? '' : disassemble(words[slot] & WITHOUT_DESTINATION);
    if (latency > 0) arrivals[slot + latency]++;
    for (const register of [a, b].slice(0, arity)) used.add(register);
    const line = { operation: target ? `R${target} = ${text}` : text, latency, write: destination };
    if (arrivals[slot] > 1) return { ...line, fault: 'collision' };
    return arrivals[slot] === 1 && destination === 0 ? { ...line, fault: 'stray write' } : line;
  });
  const busy = slots.filter(({ operation }) => operation).length;
  const mesh = `${state.lastColumn + 1}×${state.lastRow + 1}`;
  return {
    summary: `${busy} of ${slots.length} slots used; ${cyclesPerVertex(program.vectout)} cycles for each of ${mesh} vertices`,
    slots,
    registers: [...used]
      .filter((index) => index > 1)
      .sort((a, b) => a - b)
      .map((index) => [index, state.registers[index] >>> 0]),
  };
}
