// Runs every property and fuzzer of the unit tests for a long time, on cases that no test has seen.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findPropertyTests, type PropertyFile } from './property-tests';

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
  readonly cpuSeconds: number;
  readonly failure?: string;
}

const HEAP_MIB = 1024;
/** A file counts as hung after this many times its share, and the grace, of real time. */
const PATIENCE = 20;
const GRACE_SECONDS = 300;

function runFile({ path, titles }: PropertyFile, seed: number, share: number): Outcome {
  const folder = mkdtempSync(join(tmpdir(), 'mistdeck-fuzz-'));
  const log = join(folder, 'log');
  const timeout = Math.ceil(1000 * (PATIENCE * share + GRACE_SECONDS));
  writeFileSync(log, '');
  const jest = [require.resolve('jest/bin/jest'), '--runInBand', `--testTimeout=${timeout}`];
  const { status, stderr, error } = spawnSync(
    process.execPath,
    [
      `--max-old-space-size=${HEAP_MIB}`,
      ...jest,
      `--testNamePattern=(${titles.join('|')})$`,
      '--runTestsByPath',
      path,
    ],
    {
      env: {
        ...process.env,
        PROPERTY_SEED: `${seed}`,
        PROPERTY_SECONDS: `${share / titles.length}`,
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
    cpuSeconds: Math.max(0, ...entries.map(({ cpuSeconds }) => cpuSeconds)),
    failure: status === 0 && entries.length > 0 ? undefined : `${stderr}\n${error?.message ?? ''}`,
  };
}

export function benchFuzz({ minutes, only, seed = randomInt(2 ** 30) }: FuzzOptions): void {
  const files = findPropertyTests(only);
  if (files.length === 0) throw new Error(`No test file with a property has "${only}" in its path`);
  const share = (60 * minutes) / files.length;
  console.log(
    `\nFuzzing: seed ${seed}, ${share.toFixed(1)} s of CPU for each of ${files.length} files`,
  );
  const failed: string[] = [];
  let total = 0;
  for (const file of files) {
    const { path } = file;
    const { properties, cases, peakBytes, cpuSeconds, failure } = runFile(file, seed, share);
    const figures = `${properties} properties, ${cases} cases, ${cpuSeconds.toFixed(0)} s, peak ${Math.round(peakBytes / 2 ** 20)} MiB`;
    console.log(`${path.padEnd(56)} ${failure ? 'FAILED' : figures}`);
    total += cases;
    if (failure === undefined) continue;
    console.error(failure);
    failed.push(path);
  }
  if (failed.length > 0) throw new Error(`Fuzzing failed in ${failed.join(', ')}`);
  console.log(`${total} cases, no failure`);
}
