// The packets that read and alter a stopped machine.
import { PLACE_MASK, type Watchpoint } from '../../../emulator/cpu/traps';
import type { Debugger } from '../../../emulator/debug/debugger';
import {
  CPU_REGISTERS,
  peekBytes,
  pokeBytes,
  readCpuRegister,
  writeCpuRegister,
} from '../../../emulator/debug/inspect';
import { PACKET_SIZE, unescapeBinary } from './packets';

export const OK = 'OK';
export const INVALID = 'E16';
const NO_ROOM = 'E1c';

const MAX_BREAKPOINTS = 4096;
const MAX_WATCHPOINTS = 32;
/** By the digit of a Z packet. The two below these are breakpoints. */
const WATCH_KINDS: Record<string, Watchpoint['on']> = { 2: 'store', 3: 'load', 4: 'access' };

/** A pattern for a whole packet, and the reply to one that matches it; none if that comes later. */
export type Command = readonly [RegExp, (...fields: string[]) => string | undefined];

/** In the pattern, `%` is a number of up to 32 bits. GDB may extend an address's sign to 64. */
export function command(pattern: string, reply: Command[1]): Command {
  const number = '(?:0{0,8}|f{8})([0-9a-fA-F]{1,8})';
  return [new RegExp(`^${pattern.replaceAll('%', number)}$`), reply];
}

export const fromHex = (text: string): number => parseInt(text, 16);
const toWord = (value: number): string => value.toString(16).padStart(8, '0');

export function registerCommands(target: Debugger): Command[] {
  const { machine } = target;
  const write = (first: number, words: string): string => {
    const values = (words.match(/.{8}/g) ?? []).map(fromHex);
    if (first + values.length > CPU_REGISTERS.length) return INVALID;
    values.forEach((value, offset) => {
      // GDB also writes back what has not changed, which must not cost the history its future.
      if (value !== readCpuRegister(machine, first + offset))
        target.change(() => writeCpuRegister(machine, first + offset, value));
    });
    return OK;
  };
  const read = (index: number): string =>
    index < CPU_REGISTERS.length ? toWord(readCpuRegister(machine, index)) : INVALID;
  return [
    command('g', () => CPU_REGISTERS.map((_, index) => read(index)).join('')),
    command('G((?:[0-9a-fA-F]{8})+)', (words) => write(0, words)),
    command('p%', (index) => read(fromHex(index))),
    command('P%=([0-9a-fA-F]{8})', (index, word) => write(fromHex(index), word)),
  ];
}

export function memoryCommands(target: Debugger): Command[] {
  const { machine } = target;
  const write = (address: string, length: string, bytes: Uint8Array): string => {
    if (bytes.length !== fromHex(length) || fromHex(address) + bytes.length > 2 ** 32)
      return INVALID;
    if (bytes.length > 0) target.change(() => pokeBytes(machine, fromHex(address), bytes));
    return OK;
  };
  return [
    command('m%,%', (address, length) => {
      const bytes = peekBytes(
        machine,
        fromHex(address),
        Math.min(fromHex(length), PACKET_SIZE / 2),
      );
      return Buffer.from(bytes).toString('hex');
    }),
    command('M%,%:((?:[0-9a-fA-F]{2})*)', (address, length, data) =>
      write(address, length, Buffer.from(data, 'hex')),
    ),
    command('X%,%:([^]*)', (address, length, data) => write(address, length, unescapeBinary(data))),
  ];
}

/** No breakpoint is written into memory, so they work in flash and the guest cannot see them. */
export function trapCommands(target: Debugger): Command[] {
  const breakpoints = new Map<string, number>();
  const watchpoints = new Map<string, Watchpoint>();
  const update = <T>(traps: Map<string, T>, limit: number, key: unknown[], trap?: T): string => {
    if (trap === undefined) traps.delete(key.join());
    else if (traps.size < limit || traps.has(key.join())) traps.set(key.join(), trap);
    else return NO_ROOM;
    target.setTraps([...breakpoints.values()], [...watchpoints.values()]);
    return OK;
  };
  return [
    command('([Zz])([01]),%,%', (verb, kind, place) => {
      const address = fromHex(place);
      return update(
        breakpoints,
        MAX_BREAKPOINTS,
        [kind, address],
        verb === 'Z' ? address : undefined,
      );
    }),
    command('([Zz])([234]),%,%', (verb, kind, place, size) => {
      const [address, length] = [place, size].map(fromHex);
      if (length === 0 || (address & PLACE_MASK) + length - 1 > PLACE_MASK) return INVALID;
      const watchpoint = verb === 'Z' ? { address, length, on: WATCH_KINDS[kind] } : undefined;
      return update(watchpoints, MAX_WATCHPOINTS, [kind, address, length], watchpoint);
    }),
  ];
}
