// One line for each event: the cycle, the kind, the PC with its symbol, and what happened.
import { disassemble, hex32, REGISTER_NAMES } from '../../../emulator/cpu/disassemble';
import { decode, encodeJump, Opcode } from '../../../emulator/cpu/isa';
import {
  onHandlers,
  onInstruction,
  onInterruptRequest,
  onRegisterAccess,
} from '../../../emulator/debug/listeners';
import { registerName } from '../../../emulator/debug/register-names';
import type { Machine } from '../../../emulator/machine';
import type { ElfSymbol } from '../../boot/elf';
import { describeAddress, symbolAt } from '../../boot/symbols';
import type { Output } from './output-file';

export const TRACE_KINDS = ['instructions', 'registers', 'interrupts'] as const;
export type TraceKind = (typeof TRACE_KINDS)[number];

const HALT = encodeJump(Opcode.bi, 0) | 0;
const MAX_REMEMBERED = 1 << 16;

export interface TraceOptions {
  readonly kinds: readonly TraceKind[];
  /** Keeps only the instructions of these functions, and the accesses by them or to these devices. */
  readonly only?: ReadonlySet<string>;
  /** False while nothing is to be written. */
  isOn(): boolean;
}

export class TextTrace {
  private readonly places = new Map<number, string>();
  /** Reads since the last write or handler. One that comes again is a loop that waits. */
  private readonly recentReads = new Set<string>();
  /** The lines of what an instruction did, which follow its own. */
  private effects: string | undefined;
  private lastPc = -1;

  constructor(
    private readonly machine: Machine,
    private readonly symbols: readonly ElfSymbol[],
    private readonly output: Output,
    private readonly options: TraceOptions,
  ) {
    if (options.kinds.includes('instructions')) this.traceInstructions();
    if (options.kinds.includes('registers')) this.traceRegisters();
    if (options.kinds.includes('interrupts')) this.traceInterrupts();
    onHandlers(machine, { enter: () => this.recentReads.clear(), leave: () => {} });
  }

  flush(): void {
    if (this.effects) this.output.write(this.effects);
    this.effects &&= '';
  }

  private traceInstructions(): void {
    this.effects = '';
    onInstruction(this.machine, {
      isListening: () => {
        this.flush();
        const { pc } = this.machine;
        const isHalted = pc === this.lastPc && this.machine.system.cpu.gateway.fetch(pc) === HALT;
        return this.options.isOn() && !isHalted;
      },
      hear: (pc, word, cycle) => {
        this.lastPc = pc;
        if (!this.admits(pc)) return;
        const text = disassemble(word, pc, (target) => this.describe(target));
        const { destination } = decode(word);
        const result =
          destination < 0
            ? ''
            : `  ; ${REGISTER_NAMES[destination]} = ${hex32(this.machine.registers[destination])}`;
        this.output.write(`${cycle} exec ${this.describe(pc)} ${text}${result}\n`);
      },
    });
  }

  private traceRegisters(): void {
    onRegisterAccess(this.machine, ({ isWrite, address, value }) => {
      const { pc } = this.machine;
      if (!this.options.isOn()) return;
      if (isWrite || this.recentReads.size > MAX_REMEMBERED) this.recentReads.clear();
      const key = `${pc} ${address} ${value}`;
      if (this.recentReads.has(key)) return;
      if (!isWrite) this.recentReads.add(key);
      const name = registerName(address) ?? hex32(address);
      if (this.admits(pc) || this.options.only?.has(name.split('.')[0]))
        this.note(`${isWrite ? 'write' : 'read'} ${this.describe(pc)} ${name} = ${hex32(value)}`);
    });
  }

  private traceInterrupts(): void {
    onInterruptRequest(this.machine, (name) => this.note(`irq ${name}`));
    onHandlers(this.machine, {
      enter: (name) => this.note(`enter ${this.describe(this.machine.pc)} ${name}`),
      leave: () => this.note('leave'),
    });
  }

  private note(text: string): void {
    if (!this.options.isOn()) return;
    const line = `${this.machine.cycles} ${text}\n`;
    if (this.effects === undefined) this.output.write(line);
    else this.effects += line;
  }

  private admits(pc: number): boolean {
    return this.options.only?.has(symbolAt(this.symbols, pc)?.name ?? '') ?? true;
  }

  private describe(address: number): string {
    if (this.places.size > MAX_REMEMBERED) this.places.clear();
    const text = this.places.get(address) ?? describeAddress(this.symbols, address);
    this.places.set(address, text);
    return text;
  }
}
