// Needs Debian's ola and iproute2. olad's sACN plugin will not start on loopback alone, so this
// covers Art-Net only.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

test('Art-Net goes both ways between us and OLA', () => {
  const user = process.getuid!() === 0 ? [] : ['--map-current-user', '--keep-caps'];
  const scenario = [process.execPath, '--import', 'tsx', join(__dirname, 'ola-scenario.ts')];
  const printed = execFileSync('unshare', ['--net', ...user, ...scenario], { encoding: 'utf8' });
  const rest = Array(509).fill(0);
  expect(JSON.parse(printed)).toEqual({ byOla: [11, 0, 255, ...rest], byUs: [1, 2, 250, ...rest] });
});
