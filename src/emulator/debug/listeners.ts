// Ways to hear what a machine does. None changes a result, and none is ever taken off again.
import { Exception } from '../cpu/core';
import { PLACE_MASK } from '../cpu/traps';
import { Irq } from '../interrupts';
import type { Machine } from '../machine';
import { CSR_BASE } from '../memory/bus';
import { intercept } from './intercept';

export interface RegisterAccess {
  readonly isWrite: boolean;
  /** As the SDK spells it, whichever mirror was used. */
  readonly address: number;
  readonly value: number;
}

export interface HandlerListener {
  /** The PC is still that of the instruction which the handler will return to. */
  enter(name: string): void;
  leave(): void;
}

const LINE_NAMES = new Map(Object.entries(Irq).map(([name, line]) => [line as number, name]));

const linesIn = (mask: number): string[] =>
  [...LINE_NAMES].flatMap(([line, name]) => (mask & (1 << line) ? name : []));

export function onRegisterAccess(
  machine: Machine,
  listener: (access: RegisterAccess) => void,
): void {
  const hear = (isWrite: boolean, address: number, value: number): void => {
    if ((address & PLACE_MASK) >= (CSR_BASE & PLACE_MASK) && machine.isRunning)
      listener({ isWrite, address: (address | CSR_BASE) >>> 0, value: value >>> 0 });
  };
  intercept(machine.system.bus, 'read', (read) => (address, width) => {
    const value = read(address, width);
    hear(false, address, value);
    return value;
  });
  intercept(machine.system.bus, 'write', (write) => (address, value, width) => {
    hear(true, address, value & (-1 >>> (32 - 8 * width)));
    write(address, value, width);
  });
}

/** Each pulse of an interrupt line, and each rise of a level, whether or not it is masked. */
export function onInterruptRequest(machine: Machine, listener: (name: string) => void): void {
  const { interrupts } = machine.system;
  intercept(interrupts, 'pulse', (pulse) => (line) => {
    linesIn(1 << line).forEach((name) => listener(name));
    pulse(line);
  });
  intercept(interrupts, 'setLevel', (setLevel) => (line, high) => {
    if (high) linesIn((1 << line) & ~interrupts.held).forEach((name) => listener(name));
    setLevel(line, high);
  });
}

/** Interrupts and other exceptions, such as `interrupt timer0+tmu` or `divideByZero`. */
export function onHandlers({ system }: Machine, listener: HandlerListener): void {
  const { core } = system.cpu;
  intercept(core, 'raise', (raise) => (exception) => {
    const lines = linesIn(system.interrupts.pending & core.state.im).join('+');
    listener.enter(exception === Exception.interrupt ? `interrupt ${lines}` : Exception[exception]);
    raise(exception);
  });
  intercept(core, 'leaveHandler', (leaveHandler) => (link) => {
    listener.leave();
    leaveHandler(link);
  });
}

/** The TMU or the PFPU. */
export interface Accelerator {
  readonly state: { readonly busy: boolean };
  write(offset: number, value: number): void;
}

export function onJobStart(unit: Accelerator, listener: () => void): void {
  intercept(unit, 'write', (write) => (offset, value) => {
    const wasBusy = unit.state.busy;
    write(offset, value);
    if (unit.state.busy && !wasBusy) listener();
  });
}

export interface InstructionListener {
  /** While this is true the CPU takes one instruction at a time, and skips no idle loop. */
  isListening(): boolean;
  /** Called after the instruction, with the cycle at which it began. */
  hear(pc: number, word: number, cycle: number): void;
}

export function onInstruction(machine: Machine, listener: InstructionListener): void {
  const { cpu, clock } = machine.system;
  const { core, gateway } = cpu;
  intercept(cpu, 'advance', (advance) => (limit) => {
    if (!listener.isListening() || core.state.parked || core.state.busError || core.interruptDue)
      return advance(limit);
    const [pc, cycle] = [machine.pc, clock.now];
    const word = gateway.fetch(pc);
    advance(cycle + 1);
    if (clock.now > cycle) listener.hear(pc, word, cycle);
  });
}
