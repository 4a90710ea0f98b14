import type { Machine } from '../../src/emulator/machine';

/** Whether an interrupt is pending; asking acknowledges it, as a handler would. */
export function takeInterrupt(machine: Machine, line: number) {
  const { interrupts } = machine.system;
  const pending = (interrupts.pending & (1 << line)) !== 0;
  interrupts.acknowledge(1 << line);
  return pending;
}

export function runSeconds(machine: Machine, seconds: number) {
  machine.run(seconds * machine.cyclesPerSecond);
}

/** The causes of the warnings from now on. */
export function collectWarnings(machine: Machine) {
  const causes: string[] = [];
  machine.onWarning = ({ cause }) => causes.push(cause);
  return causes;
}
