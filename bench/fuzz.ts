// Runs every property and fuzzer of the unit tests for a long time, on cases that no test has seen.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface FuzzOptions {
  readonly minutes: number;
  readonly seed?: number;
  /** Part of the paths of the test files to run. */
  readonly only?: string;
}

interface Outcome {
  readonly properties: number;
  readonly cases: number;
  readonly peakBytes: number;
  readonly failure?: string;
}

const HEAP_MIB = 1024;
/** A file may take twice its share and this much more, before it counts as hung. */
const GRACE_SECONDS = 300;

function filesWithProperties(only = ''): string[] {
  return readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((name) => `test/${name.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.test.ts') && !path.startsWith('test/e2e/'))
    .filter((path) => path.includes(only) && readFileSync(path, 'utf8').includes('fc.assert('))
    .sort();
}

function runFile(path: string, seed: number, secondsEach: number, share: number): Outcome {
  const folder = mkdtempSync(join(tmpdir(), 'mistdeck-fuzz-'));
  const log = join(folder, 'log');
  const timeout = Math.ceil(1000 * (2 * share + GRACE_SECONDS));
  writeFileSync(log, '');
  const jest = [require.resolve('jest/bin/jest'), '--runInBand', `--testTimeout=${timeout}`];
  const { status, stderr, error } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${HEAP_MIB}`, ...jest, '--runTestsByPath', path],
    {
      env: {
        ...process.env,
        PROPERTY_SEED: `${seed}`,
        PROPERTY_SECONDS: `${secondsEach}`,
        PROPERTY_LOG: log,
      },
      encoding: 'utf8',
      maxBuffer: 1 << 26,
      timeout,
      killSignal: 'SIGKILL',
    },
  );
  const entries = (readFileSync(log, 'utf8').match(/.+/g) ?? []).map(
    (line) => JSON.parse(line) as Outcome,
  );
  rmSync(folder, { recursive: true });
  return {
    properties: entries.length,
    cases: entries.reduce((total, { cases }) => total + cases, 0),
    peakBytes: Math.max(0, ...entries.map(({ peakBytes }) => peakBytes)),
    failure: status === 0 ? undefined : `${stderr}${error ? `\n${error.message}` : ''}`,
  };
}

export function benchFuzz({ minutes, only, seed = randomInt(2 ** 30) }: FuzzOptions): void {
  const files = filesWithProperties(only);
  if (files.length === 0) throw new Error(`No test file with a property has "${only}" in its path`);
  const share = (60 * minutes) / files.length;
  console.log(`\nFuzzing: seed ${seed}, ${share.toFixed(0)} s for each of ${files.length} files`);
  const failed: string[] = [];
  let total = 0;
  for (const path of files) {
    // Only running a file tells how many properties share its time.
    const trial = runFile(path, seed, 0, 0);
    const { properties, cases, peakBytes, failure } = trial.failure
      ? trial
      : runFile(path, seed, share / trial.properties, share);
    const figures = `${properties} properties, ${cases} cases, peak ${Math.round(peakBytes / 2 ** 20)} MiB`;
    console.log(`${path.padEnd(56)} ${failure ? 'FAILED' : figures}`);
    total += cases;
    if (failure === undefined) continue;
    console.error(failure);
    failed.push(path);
  }
  if (failed.length > 0) throw new Error(`Fuzzing failed in ${failed.join(', ')}`);
  console.log(`${total} cases, no failure`);
}
