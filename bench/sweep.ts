// Plays every distinct preset of a folder to the beat, and lists the dead and the slow ones.
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { findPatchFiles, loadPatchFile } from '../src/station/patch-file';
import { type Picture, type Player, toPlayable } from '../src/station/player';
import { inputsAt, LOUD_GAIN } from './patches/inputs';
import { percentile, runTrial, type Trial, warmPlayer } from './patches/trial';
import { type Verdict, verdictOn } from '../src/station/audition/verdict';

const SECONDS = 2;
/** Steps of the second half, on and off the beat. */
const LOOKS = [31, 38, 45, 52, 59];

export interface SweepOptions {
  /** Each result goes here at once, and presets that are already here are not played again. */
  readonly log?: string;
  readonly sample?: number;
  /** With a camera, loud music, and every DMX and MIDI fader up. */
  readonly inputs?: boolean;
  /** The least percentage of the presets without shaders that must be alive. */
  readonly alive?: number;
}

interface Result extends Partial<Omit<Trial, 'stepMilliseconds'>> {
  readonly hash: string;
  readonly file: string;
  readonly shaders?: boolean;
  readonly verdict: Verdict | 'refused' | 'crashed' | 'hung';
}

/** In the order of their hashes, so that a sweep that is cut short is a fair sample. */
async function distinctFiles(folder: string): Promise<[hash: string, file: string][]> {
  const hashOf = (file: string): string =>
    createHash('sha256').update(readFileSync(file)).digest('hex').slice(0, 16);
  const files = await findPatchFiles(folder);
  return [...new Map(files.map((file) => [hashOf(file), file]))].sort();
}

function readResults(log?: string): Result[] {
  const lines = log && existsSync(log) ? readFileSync(log, 'utf8').split('\n') : [];
  return lines.filter((line) => line.endsWith('}')).map((line) => JSON.parse(line) as Result);
}

async function judge(
  player: Player,
  file: string,
  inputs?: boolean,
): Promise<Omit<Result, 'hash' | 'file'>> {
  const loaded = await loadPatchFile(file);
  if (!loaded.patch) return { verdict: 'refused' };
  const { patch } = loaded;
  const pictures: Picture[] = [];
  const { speed, dropped, pfpuCollisions, cutShort } = runTrial(
    player,
    await toPlayable(loaded),
    SECONDS,
    (frame, step) => {
      if (inputs) for (const event of inputsAt(step, patch)) player.apply(event);
      if (step >= LOOKS[pictures.length]) pictures.push({ ...frame, pixels: frame.pixels.slice() });
    },
    inputs ? LOUD_GAIN : 1,
  );
  const verdict = player.fault?.kind ?? verdictOn(pictures);
  return {
    speed,
    dropped,
    pfpuCollisions,
    cutShort,
    shaders: patch.features.shaders,
    verdict,
  };
}

function isSlow({ speed = 0, dropped = 0 }: Result): boolean {
  return speed < 1 || dropped > 0;
}

function printSummary(results: readonly Result[]): void {
  for (const result of results) {
    const flags = [
      result.verdict !== 'alive' && result.verdict,
      isSlow(result) && `slow (${result.speed?.toFixed(2)}x, ${result.dropped} dropped)`,
      result.pfpuCollisions && 'PFPU collision',
      result.cutShort && 'cut short',
    ].filter(Boolean);
    if (flags.length > 0)
      console.log(`${flags.join(', ')}${result.shaders ? ', has shaders' : ''}: ${result.file}`);
  }
  const row = (group: Result[]): object => {
    const count = (test: (result: Result) => unknown): number => group.filter(test).length;
    const percent = (part: number): string => `${((100 * part) / group.length).toFixed(1)}%`;
    const faults = ['black', 'white', 'frozen', 'refused', 'crashed', 'hung'];
    return {
      presets: group.length,
      alive: percent(count(({ verdict }) => verdict === 'alive')),
      'real time': percent(count((result) => !isSlow(result))),
      'median x': percentile(
        group.map(({ speed = 0 }) => speed),
        0.5,
      ),
      ...Object.fromEntries(faults.map((name) => [name, count(({ verdict }) => verdict === name)])),
      collisions: count(({ pfpuCollisions }) => pfpuCollisions),
    };
  };
  const groups = Object.entries({
    'no shaders': results.filter(({ shaders }) => !shaders),
    shaders: results.filter(({ shaders }) => shaders),
  }).filter(([, group]) => group.length > 0);
  console.table(Object.fromEntries(groups.map(([name, group]) => [name, row(group)])));
}

function checkResults(results: readonly Result[], leastAlive = 0): void {
  const broken = results.filter(
    ({ verdict, pfpuCollisions }) =>
      pfpuCollisions || ['refused', 'crashed', 'hung'].includes(verdict),
  );
  if (broken.length > 0)
    throw new Error(`${broken.length} were refused, crashed, hung or had a PFPU collision`);
  const plain = results.filter(({ shaders }) => !shaders);
  const alive = plain.filter(({ verdict }) => verdict === 'alive');
  if (100 * alive.length < leastAlive * plain.length)
    throw new Error(`Only ${alive.length} of ${plain.length} are alive`);
}

export async function sweep(folder: string, options: SweepOptions): Promise<void> {
  const { log, sample, inputs, alive } = options;
  const files = (await distinctFiles(folder)).slice(0, sample);
  if (files.length === 0) throw new Error(`${folder}: no patches here`);
  const logged = new Map(readResults(log).map((result) => [result.hash, result]));
  const results: Result[] = [];
  let player: Player | undefined;
  for (const [hash, file] of files) {
    let result = logged.get(hash);
    if (!result) {
      if (!player || player.fault) player = await warmPlayer();
      result = { hash, file: relative(folder, file), ...(await judge(player, file, inputs)) };
      // A line that an interruption cut short must not swallow this one.
      if (log) appendFileSync(log, `\n${JSON.stringify(result)}`);
    }
    if (results.push(result) % 100 === 0) console.error(`${results.length} of ${files.length}`);
  }
  printSummary(results);
  checkResults(results, alive);
}
