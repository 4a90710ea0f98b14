// The calls in progress, from each function's prologue. GDB 13's own unwinder loses its way.
import { decode, encodeRegisters, Opcode, Register } from '../../emulator/cpu/isa';
import { peekWord } from '../../emulator/debug/inspect';
import type { Machine } from '../../emulator/machine';
import type { ElfSymbol } from '../boot/elf';
import { symbolAt } from '../boot/symbols';

const MAX_FRAMES = 64;
const MAX_PROLOGUE_BYTES = 256;
const RET = encodeRegisters(Opcode.b, 0, Register.ra) >>> 0;

interface Frame {
  size: number;
  /** Where registers are saved, as offsets from the stack pointer. */
  readonly slots: Map<number, number>;
}

/** The frame as it stands at `pc`. Undefined if its size is not a constant of an `addi`. */
function frameAt(machine: Machine, start: number, pc: number): Frame | undefined {
  const frame: Frame = { size: 0, slots: new Map() };
  if (peekWord(machine, pc) === RET) return frame;
  for (let at = start; at < Math.min(pc, start + MAX_PROLOGUE_BYTES); at += 4) {
    const { opcode, first, second, destination, immediate } = decode(peekWord(machine, at));
    if (opcode === Opcode.sw && first === Register.sp && !frame.slots.has(second))
      frame.slots.set(second, immediate);
    if (destination !== Register.sp) continue;
    if (opcode !== Opcode.addi || first !== Register.sp) return undefined;
    if (immediate > 0) break;
    frame.size -= immediate;
  }
  return frame;
}

/** The PC, then where each caller or interrupted function will go on, as far as can be told. */
export function backtrace(machine: Machine, symbols: readonly ElfSymbol[]): number[] {
  const places = [machine.pc];
  let sp = machine.registers[Register.sp] >>> 0;
  // Only a function that was stopped or interrupted can still have its way back in the register.
  let ra: number | undefined = machine.registers[Register.ra] >>> 0;
  while (places.length < MAX_FRAMES) {
    const pc = places[places.length - 1];
    const symbol = symbolAt(symbols, ra === undefined ? pc - 4 : pc);
    const frame = symbol && frameAt(machine, symbol.address, pc);
    if (!frame) break;
    const [savedRa, savedEa] = [Register.ra, Register.ea].map((register) => {
      const slot = frame.slots.get(register);
      return slot === undefined ? undefined : peekWord(machine, (sp + slot) >>> 0);
    });
    const next = savedEa ?? savedRa ?? ra;
    if (next === undefined) break;
    places.push(next);
    ra = savedEa === undefined ? undefined : savedRa;
    sp += frame.size;
  }
  return places;
}
