import { Csr, encodeJump, Opcode } from '../../emulator/cpu/isa';
import { intercept } from '../../emulator/debug/intercept';
import type { Machine } from '../../emulator/machine';

const SCRATCHPAD = 0x50;
const HALT = encodeJump(Opcode.bi, 0);
const NOP = (Opcode.addi << 26) >>> 0;

/**
 * A program exits by storing its status in the scratchpad register, with interrupts off, right
 * before a branch to itself. A real board then just stands still. The SDK's `exit` does this.
 */
export function onGuestExit(machine: Machine, listener: (status: number) => void): void {
  intercept(machine.sysctl, 'write', (write) => (offset, value) => {
    write(offset, value);
    if (offset !== SCRATCHPAD || !machine.isRunning) return;
    const following = [4, 8, 12].map((distance) => machine.read32(machine.pc + distance));
    const interruptsOn = machine.system.cpu.core.readCsr(Csr.IE) & 1;
    if (!interruptsOn && following.find((word) => word !== NOP) === HALT) listener(value & 0xff);
  });
}
