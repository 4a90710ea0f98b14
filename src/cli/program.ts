import { Command, CommanderError } from 'commander';
import { description, version } from '../station/package-info';
import { EXIT_FAILED, EXIT_USAGE } from './exit-status';

/** Carries out the command line, given the functions that add the subcommands. */
export function runProgram(subcommands: readonly ((program: Command) => void)[]): void {
  const program = new Command('mistdeck').description(description).version(version).exitOverride();
  for (const add of subcommands) add(program);

  // A reader such as `head` may close the pipe early; that is not a failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });

  // Left to itself, commander would miscount the arguments when Electron runs this as Node.
  program.parseAsync(process.argv).catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
      return;
    }
    console.error(`mistdeck: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = EXIT_FAILED;
  });
}
