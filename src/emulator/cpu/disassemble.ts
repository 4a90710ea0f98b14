import { Csr, decode, type Instruction, Opcode, Register, SYSTEM_CALL_BIT } from './isa';

export const REGISTER_NAMES: readonly string[] = [
  ...Array.from({ length: Register.gp }, (_, index) => `r${index}`),
  ...Object.keys(Register),
];

const RETURNS: Record<number, string> = {
  [Register.ra]: 'ret',
  [Register.ea]: 'eret',
  [Register.ba]: 'bret',
};

export function hex32(value: number): string {
  return `0x${(value >>> 0).toString(16).padStart(8, '0')}`;
}

function operandsOf(instruction: Instruction, target: string): string[] {
  const { definition, immediate, word } = instruction;
  const [first, second, destination] = [
    REGISTER_NAMES[instruction.first],
    REGISTER_NAMES[instruction.second],
    REGISTER_NAMES[instruction.destination],
  ];
  const memory = `(${first}${immediate < 0 ? '' : '+'}${immediate})`;
  const csr = Csr[instruction.first] ?? `csr${instruction.first}`;
  switch (definition.kind) {
    case 'compute':
      if (definition.operand === 'none') return [destination, first];
      if (definition.operand === 'register') return [destination, first, second];
      if (definition.operand === 'signed') return [destination, first, `${immediate}`];
      return [destination, first, `0x${(word & 0xffff).toString(16)}`];
    case 'load':
      return [destination, memory];
    case 'store':
      return [memory, second];
    case 'branch':
      return [first, second, target];
    case 'jump':
      return [definition.direct ? target : first];
    case 'readCsr':
      return [destination, csr];
    case 'writeCsr':
      return [csr, second];
    case 'raise':
      return [];
  }
}

/** One instruction in the assembler's syntax. `describe` may turn a target into a symbol. */
export function disassemble(
  word: number,
  pc: number,
  describe: (address: number) => string = hex32,
): string {
  const instruction = decode(word);
  const { opcode, first, immediate } = instruction;
  if (opcode === Opcode.raise) return word & SYSTEM_CALL_BIT ? 'scall' : 'break';
  if (opcode === Opcode.b && first in RETURNS) return RETURNS[first];
  if (instruction.word === Opcode.addi << 26) return 'nop';
  const jumps = ['branch', 'jump'].includes(instruction.definition.kind);
  const operands = operandsOf(instruction, jumps ? describe((pc + immediate) >>> 0) : '');
  return `${Opcode[opcode]} ${operands.join(', ')}`;
}
