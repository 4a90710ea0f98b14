import type { Machine } from '../../src/emulator/machine';

/** Whether an interrupt is pending; asking acknowledges it, as a handler would. */
export function takeInterrupt(machine: Machine, line: number) {
  const { interrupts } = machine.system;
  const pending = (interrupts.pending & (1 << line)) !== 0;
  interrupts.acknowledge(1 << line);
  return pending;
}
