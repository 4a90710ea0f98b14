import { takeSnapshot } from '../../emulator/debug/snapshot';
import { hidUsageOf } from '../../emulator/devices/usb/keys';
import { writeSnapshot } from '../debug/snapshot-file';
import { namingFile } from '../file-error';
import type { Params, Result } from '../protocol/catalogue';
import type { WorkbenchRequest } from './messages';
import { locate } from './places';
import type { Workbench } from './workbench';

export const REQUESTS: {
  [N in WorkbenchRequest]: (bench: Workbench, params: Params<N>) => Result<N>;
} = {
  'board.move': (bench, { motion }) => bench.move(motion),
  'board.runTo': (bench, { event }) => bench.move('continue', event),
  'board.speed': (bench, { speed }) => void (bench.speed = speed),
  'board.breakpoint': (bench, { address, on }) => bench.setBreakpoint(address, on),
  'board.look'(bench, changes) {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    bench.look = { ...bench.look, ...Object.fromEntries(given) };
  },
  'board.locate'({ board }, { place }) {
    const address = locate(board, place);
    if (address !== undefined) return address;
    throw new Error(`"${place}" is not a symbol, a register or a hexadecimal address.`);
  },
  'board.type': (bench, { text }) => bench.type(text),
  'board.key'({ board }, { code, down }) {
    const usage = hidUsageOf(code);
    if (usage !== undefined) board.machine.usb.key(usage, down);
  },
  'board.mouse': ({ board }, change) => board.machine.usb.mouse(change),
  'board.button': ({ board }, { button, down }) => board.machine.sysctl.setButton(button, down),
  'board.snapshot': ({ board }, { path }) =>
    namingFile(path, () => writeSnapshot(path, takeSnapshot(board.machine))),
};
