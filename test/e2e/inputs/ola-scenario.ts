// Run by ola.test.ts inside a network namespace that has only loopback. Prints what was heard.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { networkInterfaces, tmpdir } from 'node:os';
import { join } from 'node:path';
import { DmxInput } from '../../../src/station/inputs/dmx/dmx-input';
import { DmxOutput } from '../../../src/station/inputs/dmx/dmx-output';
import { dmxSettingsSchema } from '../../../src/station/inputs/settings';
import { until } from '../../support/until';
import { Programs } from './programs';

/** Every plugin is on unless its file says otherwise, and many look for hardware. */
const OTHER_PLUGINS = `dummy e131 espnet ftdidmx gpio karate kinet milinst opendmx openpixelcontrol
  osc pathport renard sandnet shownet spi stageprofi uartdmx usbdmx usbserial`.split(/\s+/);

const folder = mkdtempSync(join(tmpdir(), 'mistdeck-ola-'));
const programs = new Programs();
const run = (line: string) => {
  const [command, ...args] = line.split(' ');
  return execFileSync(command, args, {
    timeout: 20_000,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
};

async function startOla() {
  chmodSync(folder, 0o777);
  for (const name of OTHER_PLUGINS)
    writeFileSync(join(folder, `ola-${name}.conf`), 'enabled = false\n');
  // olad takes no node at its own address from a poll, so it has to send without finding one.
  const artNet = 'ip = 127.0.0.1\nuse_loopback = true\nalways_broadcast = true\n';
  writeFileSync(join(folder, 'ola-artnet.conf'), artNet);
  // olad is meant to run unprivileged.
  const user = process.getuid!() === 0 ? ['--reuid=65534', '--regid=65534', '--clear-groups'] : [];
  const options = ['-c', folder, '--no-http', '--no-register-with-dns-sd'];
  programs.start('setpriv', ...user, 'olad', ...options);
  // A client that finds no olad would start one of its own, with the default plugins.
  await until(() => run('ss -Hlnu').includes(':6454') && run('ss -Hlnt').includes(':9010'));
  await until(() => run('ola_dev_info').includes('ArtNet'));
}

async function fromUsToOla() {
  run('ola_patch --device 1 --port 0 --input --universe 3');
  const file = join(folder, 'recording');
  writeFileSync(file, '');
  const recorded = () => /^3 (.*)\n/m.exec(readFileSync(file, 'utf8'))?.[1];
  programs.start('ola_recorder', '--record', file, '--universes', '3');
  const output = new DmxOutput();
  output.configure(dmxSettingsSchema.parse({ output: { protocol: 'artnet', universe: 3 } }).output);
  output.send(Uint8Array.of(11, 0, 255));
  await until(recorded).finally(() => output.close());
  return recorded()!.split(',').map(Number);
}

async function fromOlaToUs() {
  run('ola_patch --device 1 --port 0 --universe 5');
  let heard: Uint8Array | undefined;
  const input = new DmxInput((channels) => (heard = channels));
  input.configure(dmxSettingsSchema.parse({ input: { protocol: 'artnet', universe: 5 } }).input);
  await until(() => input.status().state === 'ready');
  // A desk repeats itself, and olad may drop what a client sends just before it leaves.
  const send = () => run('ola_streaming_client --universe 5 --dmx 1,2,250');
  await until(() => heard ?? void send(), 60).finally(() => input.close());
  return [...heard!];
}

async function main() {
  run('ip link set lo up');
  if (Object.keys(networkInterfaces()).join() !== 'lo') throw new Error('Not isolated');
  try {
    await startOla();
    console.log(JSON.stringify({ byOla: await fromUsToOla(), byUs: await fromOlaToUs() }));
  } finally {
    await programs.stopAll();
    rmSync(folder, { recursive: true });
  }
}

void main();
