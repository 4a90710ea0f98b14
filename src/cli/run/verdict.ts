// What decides that a run has passed or failed: the guest's exit, a script, a time limit, warnings.
import { Option } from 'commander';
import { intercept } from '../../emulator/debug/intercept';
import { withFile } from '../../station/boot/image-file';
import { onGuestExit } from '../../station/debug/guest-exit';
import { parseScript } from '../../station/debug/script/parse-script';
import { ScriptPlayer } from '../../station/debug/script/script-player';
import { positiveNumber } from '../options';
import type { Attached, Attachment, Run } from './attachment';

interface Options {
  script?: string;
  timeout?: number;
  strict?: boolean;
}

function endWithGuest(run: Run): void {
  const { machine } = run;
  onGuestExit(machine, (status) => {
    run.exitStatus = status;
    // The buffer that the program has just asked for is not on the screen until the next frame.
    if (machine.vga.isEnabled) run.after(1 / machine.vga.refreshRate, () => run.finish());
    else run.finish();
  });
}

function followScript(run: Run, path: string): ScriptPlayer {
  const player = new ScriptPlayer(
    parseScript(
      withFile(path, (bytes) => bytes),
      path,
    ),
    run,
  );
  intercept(run.machine.uart, 'onTransmit', (toConsole) => (byte) => {
    toConsole(byte);
    player.hear(byte);
  });
  onGuestExit(run.machine, (status) => player.hearExit(status));
  run.at(0, () => player.start());
  return player;
}

function attach(run: Run, { script, timeout, strict }: Options): Attached {
  const player = script === undefined ? undefined : followScript(run, script);
  if (!player) endWithGuest(run);
  if (timeout !== undefined)
    run.at(timeout, () =>
      run.finish(`the run did not end within ${timeout} s of the board's time`),
    );
  let warnings = 0;
  intercept(run.machine, 'onWarning', (show) => (warning) => {
    warnings++;
    show(warning);
  });
  return {
    close(): void {
      if (player?.unfinished) throw new Error(player.unfinished);
      if (strict && warnings > 0)
        throw new Error(`--strict: the program drew ${warnings} warning${warnings > 1 ? 's' : ''}`);
    },
  };
}

/** Listens to the UART, so it is attached after the console. */
export const verdict: Attachment<Options> = {
  options: () => [
    new Option('--script <file>', 'give the input and wait for the output that this file lists'),
    new Option(
      '--timeout <seconds>',
      "fail if the run has not ended by this much of the board's time",
    ).argParser(positiveNumber),
    new Option('--strict', 'fail if the program draws any warning'),
  ],
  attach,
};
