import { Option } from 'commander';
import { Debugger } from '../../emulator/debug/debugger';
import { errorMessage } from '../../station/error-message';
import { GDB_HOST, GdbServer } from '../../station/debug/gdb/server';
import { integerBetween } from '../options';
import type { Attached, Attachment, Run } from './attachment';

/** A held board looks this often at whether the run has been ended. */
const HELD_MS = 50;

interface Options {
  gdb?: number;
}

async function attach(run: Run, { gdb: port }: Options): Promise<Attached> {
  if (port === undefined) return {};
  const target = new Debugger(run.machine);
  const server = new GdbServer(target, run.symbols);
  server.onKill = () => run.finish();
  server.onError = (error) => run.finish(errorMessage(error));
  console.error(`mistdeck: waiting for GDB on ${GDB_HOST}:${await server.listen(port)}`);

  run.isReplaying = () => target.history.isReplaying;
  run.advance = (cycles) => {
    if (!target.stop) return target.advance(cycles);
    return new Promise((wake) => {
      const timer = setTimeout(wake, HELD_MS);
      server.onActivity = () => {
        clearTimeout(timer);
        wake();
      };
    });
  };
  return { close: () => server.close(run.exitStatus ?? 0) };
}

/** Its history must hear all that the host says to the board, so it is attached after the rest. */
export const gdb: Attachment<Options> = {
  options: () => [
    new Option(
      '--gdb <port>',
      'hold the CPU for GDB, on this loopback port; 0 takes any free one',
    ).argParser(integerBetween(0, 65535)),
  ],
  attach,
};
