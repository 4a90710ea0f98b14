import { appendFileSync } from 'node:fs';
import fc from 'fast-check';

// One fixed seed keeps the suite repeatable; set PROPERTY_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 2010) });

const { PROPERTY_SECONDS: seconds, PROPERTY_LOG: log } = process.env;

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** For bench/fuzz.ts: runs a property for an amount of CPU time, not a number of cases, and logs the count. */
function assertForAWhile(property: fc.IRawProperty<unknown>, parameters?: fc.Parameters<unknown>) {
  // A property that mostly waits would never use its time up, so real time ends it too.
  const [cpuEnd, realEnd] = [cpuSeconds() + Number(seconds), Date.now() + 10_000 * Number(seconds)];
  const hasTime = () => cpuSeconds() < cpuEnd && Date.now() < realEnd;
  // In batches, because a time limit would abandon an asynchronous case half-way.
  let [cases, batch] = [0, 0];
  const { seed } = fc.readConfigureGlobal();
  const nextBatch = () => {
    const numRuns = Math.min(1 + (cases >> 2), 1000);
    cases += numRuns;
    return fc.assert(property, { ...parameters, numRuns, seed: seed! + batch++, examples: [] });
  };
  const record = () => {
    const entry = {
      cases,
      cpuSeconds: cpuSeconds(),
      peakBytes: 1024 * process.resourceUsage().maxRSS,
    };
    if (log) appendFileSync(log, `${JSON.stringify(entry)}\n`);
  };
  if (property.isAsync())
    return (async () => {
      do await nextBatch();
      while (hasTime());
      record();
    })();
  do nextBatch();
  while (hasTime());
  return record();
}

if (seconds !== undefined) {
  const patched = { ...fc, assert: assertForAWhile };
  jest.doMock('fast-check', () => ({ __esModule: true, ...patched, default: patched }));
}
