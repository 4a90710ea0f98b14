import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError } from 'commander';
import type { AuditionJob } from '../station/audition/audition';
import { runLongJob } from './long-job';
import { integerBetween } from './options';

function parseTime(text: string): number {
  if (!/^(\d+:){0,2}\d+(\.\d+)?$/.test(text))
    throw new InvalidArgumentError('Expected seconds, or a time such as 1:30.');
  return text.split(':').reduce((seconds, part) => 60 * seconds + Number(part), 0);
}

async function runAudition(paths: string[], options: Omit<AuditionJob, 'paths'>): Promise<void> {
  const { audition } = await import('../station/audition/audition');
  const { tally } = await import('../station/audition/page');
  const whenStopped = `stopped; ${options.out} has the presets so far, and the same command carries on`;
  const { page, findings } = await runLongJob(whenStopped, ({ signal, warn, report }) =>
    audition(
      { ...options, paths },
      {
        signal,
        warn,
        onProgress: (done, total, left) => report(`${done} of ${total} presets`, left),
      },
    ),
  );
  for (const { label, count } of tally(findings))
    console.error(`${String(count).padStart(6)}  ${label}`);
  console.log(page);
}

export function addAuditionCommand(program: Command): void {
  program
    .command('audition')
    .description('try presets against a track, and write a page of thumbnails and flags')
    .argument('<paths...>', '.fnp and .milk files, or folders to search for them')
    .option('--audio <file>', 'WAV, MP3, FLAC or Ogg (default: the built-in beat)')
    .option('--out <folder>', 'where the page goes; an interrupted run resumes there', 'audition')
    .option('--from <time>', 'where the passage starts (default: at a loud one)', parseTime)
    .option('--seconds <length>', 'how long each preset plays', integerBetween(2, 60), 6)
    .option('--jobs <count>', 'how many processes', integerBetween(1, 1024), availableParallelism())
    .action(runAudition);
}
