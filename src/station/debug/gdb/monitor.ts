// GDB's `monitor` command.
import { hex32 } from '../../../emulator/cpu/disassemble';
import type { Debugger } from '../../../emulator/debug/debugger';
import { peekWord } from '../../../emulator/debug/inspect';
import { DEVICES, fittedDevices } from '../../../emulator/debug/register-names';
import { ACTION_NAMES, parseAction } from '../../board-actions';
import type { ElfSymbol } from '../../boot/elf';
import { describeAddress } from '../../boot/symbols';
import { errorMessage } from '../../error-message';
import { backtrace } from '../backtrace';

const HELP = `time             the board's time, and how far back its history goes
backtrace        the calls in progress, through interrupts too
device NAME      a device's registers: ${DEVICES.map(({ name }) => name).join(' ')}
faults on|off    whether a bus error, a division by zero or a break instruction stops the CPU
reset            a cold start from the reset vector; then: maintenance flush register-cache
ACTION           input for the board: ${ACTION_NAMES.join(' ')}`;

function describeTime({ machine, history }: Debugger): string {
  const seconds = (cycle: number): string => `${(cycle / machine.cyclesPerSecond).toFixed(6)} s`;
  const [from, to] = [history.earliest, history.present].map(seconds);
  return `cycle ${machine.cycles}, ${seconds(machine.cycles)}; history from ${from} to ${to}`;
}

function describeDevice({ machine }: Debugger, wanted: string): string {
  const device = fittedDevices(machine.system.bus).find(
    ({ name }) => name === wanted.toUpperCase(),
  );
  if (!device) return HELP;
  const lines = device.registers.map(
    ({ name, address }) => `${hex32(address)}  ${hex32(peekWord(machine, address))}  ${name}`,
  );
  return lines.join('\n');
}

/** Returns the text to show. */
export function runMonitorCommand(
  target: Debugger,
  line: string,
  symbols: readonly ElfSymbol[],
): string {
  const [name, argument = ''] = line.trim().split(/\s+/);
  if (name === 'time') return describeTime(target);
  if (name === 'backtrace')
    return backtrace(target.machine, symbols)
      .map((pc, depth) => `#${depth}  ${describeAddress(symbols, pc)}`)
      .join('\n');
  if (name === 'device') return describeDevice(target, argument);
  if (name === 'faults' && ['on', 'off'].includes(argument)) {
    target.stopsAtFaults = argument === 'on';
    return `faults ${target.stopsAtFaults ? 'stop the CPU' : 'go to their handlers'}`;
  }
  if (name === 'reset') {
    target.change(() => target.machine.powerOn());
    return `the CPU is at ${hex32(target.machine.pc)}`;
  }
  if (!ACTION_NAMES.includes(name)) return HELP;
  try {
    const action = parseAction(line);
    target.change(() => action(target.machine));
    return 'sent';
  } catch (error) {
    return errorMessage(error);
  }
}
