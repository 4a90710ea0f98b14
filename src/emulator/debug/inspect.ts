// Looking into a stopped machine without disturbing it, and altering it as a debugger does.
import { REGISTER_NAMES } from '../cpu/disassemble';
import { Csr } from '../cpu/isa';
import { PLACE_MASK } from '../cpu/traps';
import { FLASH_SIZE } from '../devices/flash';
import type { Machine } from '../machine';
import { CSR_BASE } from '../memory/bus';

/** In GDB's order. EID, the number of the last exception, is kept by a monitor and reads as 0. */
export const CPU_REGISTERS = [...REGISTER_NAMES, 'PC', 'EID', 'EBA', 'DEBA', 'IE', 'IM', 'IP'];
const PC_REGISTER = CPU_REGISTERS.indexOf('PC');

const FIRST_CSR_PLACE = CSR_BASE & PLACE_MASK;

const csrOf = (index: number): Csr | undefined => Csr[CPU_REGISTERS[index] as keyof typeof Csr];

/** Unsigned. */
export function readCpuRegister(machine: Machine, index: number): number {
  if (index <= PC_REGISTER) return (machine.registers[index] ?? machine.pc) >>> 0;
  const csr = csrOf(index);
  return csr === undefined ? 0 : machine.system.cpu.core.readCsr(csr) >>> 0;
}

export function writeCpuRegister(machine: Machine, index: number, value: number): void {
  const csr = csrOf(index);
  if (index < PC_REGISTER) machine.registers[index] = value;
  else if (index === PC_REGISTER) machine.start(value);
  else if (csr !== undefined) machine.system.cpu.core.writeCsr(csr, value);
}

/** The aligned word that holds this address. */
export function peekWord({ system: { bus } }: Machine, address: number): number {
  const device = (address & PLACE_MASK) >= FIRST_CSR_PLACE && bus.decodeCsr(address);
  return (device && device.peek ? device.peek(address & 0xffc) : bus.read(address, 4)) >>> 0;
}

export function peekBytes(machine: Machine, address: number, length: number): Uint8Array {
  let word = 0;
  return Uint8Array.from({ length }, (_, index) => {
    const at = (address + index) >>> 0;
    if (index === 0 || at % 4 === 0) word = peekWord(machine, at);
    return word >>> (24 - 8 * (at % 4));
  });
}

/** The flash takes the bytes as from a programmer, not as commands. */
export function pokeBytes(machine: Machine, address: number, bytes: Uint8Array): void {
  const place = address & PLACE_MASK;
  if (place + bytes.length <= FLASH_SIZE) machine.flash.load(bytes, place);
  else machine.writeBytes(address, bytes);
}
