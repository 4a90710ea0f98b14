import { disassemble } from '../../emulator/cpu/disassemble';
import { CPU_REGISTERS, peekBytes, peekWord, readCpuRegister } from '../../emulator/debug/inspect';
import { fittedDevices } from '../../emulator/debug/register-names';
import { symbolAt } from '../boot/symbols';
import type { CodeLine, WorkbenchTopics } from '../protocol/board';
import type { Pane } from './messages';
import { pfpuSchedule } from './pfpu-schedule';
import { bufferPicture, screenPicture, tmuJob } from './pictures';
import { placeOf } from './places';
import type { Workbench } from './workbench';

const CODE_LINES = 96;
const MEMORY_BYTES = 512;

function codeAround({ board: { machine, symbols } }: Workbench, middle: number): CodeLine[] {
  // The window moves in whole pieces, so that stepping does not shift every line.
  const first = (middle & -128) - 128;
  return Array.from({ length: CODE_LINES }, (_, index) => {
    const address = (first + 4 * index) >>> 0;
    const [word, symbol] = [peekWord(machine, address), symbolAt(symbols, address)];
    const text = disassemble(word, address, (target) => placeOf(symbols, target));
    return { address, word, text, ...(symbol?.address === address && { label: symbol.name }) };
  });
}

export const PANES: { [P in Pane]: (bench: Workbench) => WorkbenchTopics[P] } = {
  boardStatus: (bench) => bench.status,
  boardScreen: ({ board }) => screenPicture(board.machine),
  boardTerminal: ({ terminal }) => terminal.lines,
  boardWarnings: ({ warnings }) => warnings,
  boardCpu(bench) {
    const { machine, symbols } = bench.board;
    return {
      pc: machine.pc,
      place: placeOf(symbols, machine.pc),
      registers: CPU_REGISTERS.flatMap((name, index) =>
        name === 'EID' ? [] : [[name, readCpuRegister(machine, index)]],
      ),
      code: codeAround(bench, bench.look.code ?? machine.pc),
      breakpoints: [...bench.breakpoints].map((address) => ({
        address,
        place: placeOf(symbols, address),
      })),
    };
  },
  boardMemory({ board: { machine, symbols }, look }) {
    const address = (look.memory & -16) >>> 0;
    return {
      address,
      place: placeOf(symbols, look.memory),
      bytes: peekBytes(machine, address, MEMORY_BYTES),
    };
  },
  boardDevice({ board: { machine }, look }) {
    const devices = fittedDevices(machine.system.bus);
    const { registers } = devices.find(({ name }) => name === look.device) ?? devices[0];
    return {
      devices: devices.map(({ name }) => name),
      registers: registers.map((register) => ({
        ...register,
        value: peekWord(machine, register.address),
      })),
    };
  },
  boardBuffer: ({ board, look }) => bufferPicture(board.machine, look.buffer),
  boardTmu: ({ board }) => tmuJob(board.machine),
  boardPfpu: ({ board }) => pfpuSchedule(board.machine),
};
