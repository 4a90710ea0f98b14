import { join } from 'node:path';
import { askHost, SupervisedProcess } from '../../../../src/station/inputs/host/supervised-process';
import { until } from '../../../support/until';

const HOST = { script: join(__dirname, 'fake-host.cjs'), name: 'The device' };
const ready = { state: 'ready', message: 'Fine' };
let host: SupervisedProcess<number> | undefined;
let pids: number[];

function supervise(job: object) {
  pids = [];
  return (host = new SupervisedProcess({ ...HOST, job, onData: (pid: number) => pids.push(pid) }));
}
afterEach(() => host?.close());

test('a child that is killed is replaced', async () => {
  const host = supervise({ status: ready, repeat: true });
  await until(() => pids.length === 1);
  process.kill(pids[0], 'SIGKILL');
  await until(() => pids.length === 2);
  expect([host.pid, host.status]).toEqual([pids[1], ready]);
});

test('a child that falls silent is ended and replaced', async () => {
  supervise({ status: ready });
  await until(() => pids.length === 2);
  expect(() => process.kill(pids[0], 0)).toThrow('ESRCH');
});

test('a child that can never work is not started again', async () => {
  const status = { state: 'unavailable', message: 'Not built' };
  const host = supervise({ status });
  await until(() => host.status.state !== 'starting');
  expect([host.pid, host.status]).toEqual([null, status]);
});

test('a question gets its answer, or null from a child that fails', async () => {
  expect(await askHost({ ...HOST, job: { status: ready } })).toEqual(expect.any(Number));
  expect(await askHost({ ...HOST, script: join(__dirname, 'missing.js'), job: {} })).toBeNull();
});
