import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { MAX_FILE_BYTES } from '../../patch/limits';
import { clockTime } from '../clock-time';
import { errorMessage } from '../error-message';
import { describeFileError } from '../file-error';
import { JobRunner } from '../live/jobs/job-runner';
import { version } from '../package-info';
import { findPatchFiles } from '../patch-file';
import { readLimited } from '../patch-file/read-limited';
import { DEFAULT_SETTINGS } from '../player';
import { writeError } from '../render/pending-file';
import type { Warn } from '../render/render-job';
import { TimeLeft } from '../render/time-left';
import { writeAtomically } from '../show/versioned-json';
import type { Finding } from './flags';
import { Journal } from './journal';
import { auditionPage } from './page';
import { type PassageChoice, readPassage } from './passage';

const PRESET_TIMEOUT_MS = 600_000;

export interface AuditionJob extends PassageChoice {
  /** Presets, and folders of them. */
  readonly paths: readonly string[];
  /** The folder for the page. Whatever was found there before is not tried again. */
  readonly out: string;
  /** How many processes to use. */
  readonly jobs: number;
}

export interface AuditionWatcher {
  readonly warn: Warn;
  readonly signal: AbortSignal;
  onProgress(done: number, total: number, secondsLeft: number | null): void;
}

async function presetsAt(paths: readonly string[]): Promise<string[]> {
  const presets = new Set<string>();
  for (const path of paths) {
    const info = await stat(path).catch((error) =>
      Promise.reject(new Error(describeFileError(path, error))),
    );
    const found = info.isDirectory() ? await findPatchFiles(path) : [path];
    if (found.length === 0)
      throw new Error(`${path}: there is no .fnp or .milk file in this folder`);
    for (const file of found) presets.add(resolve(file));
  }
  return [...presets];
}

const hashOf = (...parts: (string | NodeJS.ArrayBufferView)[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest('hex');

/** Works through a queue on several processes, until it is empty or the signal is aborted. */
async function inParallel<T>(
  queue: T[],
  { jobs, signal }: { jobs: number; signal: AbortSignal },
  work: (item: T, runner: JobRunner) => Promise<void>,
): Promise<void> {
  const runners = Array.from({ length: jobs }, () => new JobRunner('normal', PRESET_TIMEOUT_MS));
  const stopped = new Promise((stop) => signal.addEventListener('abort', stop));
  async function drain(runner: JobRunner): Promise<void> {
    for (let item; !signal.aborted && (item = queue.shift());) await work(item, runner);
  }
  try {
    await Promise.race([stopped, Promise.all(runners.map(drain))]);
  } finally {
    runners.forEach((runner) => runner.close());
  }
}

/** Tries every preset, and writes the page, even if it is stopped part of the way. */
export async function audition(
  job: AuditionJob,
  { warn, signal, onProgress }: AuditionWatcher,
): Promise<{ page: string; findings: Finding[] }> {
  const presets = await presetsAt(job.paths);
  const { sound, from } = await readPassage(job, warn);
  const journal = new Journal(job.out);
  const conditions = hashOf(version, sound);
  const found = new Map<string, Finding>();
  const queue: { path: string; key: string }[] = [];
  for (const path of presets) {
    const key = hashOf(conditions, path, await readLimited(path, MAX_FILE_BYTES).catch(() => ''));
    const known = journal.find(key, path);
    if (known) found.set(path, known);
    else queue.push({ path, key });
  }
  const [before, todo] = [found.size, queue.length];
  if (before > 0) warn(`${before} of ${presets.length} presets were tried before`);

  const timeLeft = new TimeLeft();
  await inParallel(queue, { jobs: job.jobs, signal }, async ({ path, key }, runner) => {
    const failed = (error: unknown): { flags: Finding['flags']; jpeg: null } => ({
      flags: { broken: errorMessage(error) },
      jpeg: null,
    });
    const { flags, jpeg } = await runner.run('auditionPreset', path, sound).catch(failed);
    // Ctrl+C also ends the job processes, and that is no fault of their presets.
    if (signal.aborted) return;
    // One that does not play is not journalled: its missing image may be there next time.
    found.set(path, jpeg ? journal.add(key, path, flags, jpeg) : { path, flags, thumbnail: null });
    onProgress(found.size, presets.length, timeLeft.at((found.size - before) / todo));
  });

  const findings = presets.flatMap((path) => found.get(path) ?? []);
  const { width, height, fps } = DEFAULT_SETTINGS;
  const music = job.audio ? `${basename(job.audio)} from ${clockTime(from)}` : 'the built-in beat';
  const summary =
    `${findings.length} of ${presets.length} presets, each played to ${job.seconds} seconds of ` +
    `${music}, at ${width}×${height} and ${fps} frames a second.`;
  const page = join(job.out, 'index.html');
  await writeAtomically(page, auditionPage(findings, summary)).catch((error) => {
    throw writeError(page, error);
  });
  signal.throwIfAborted();
  return { page, findings };
}
