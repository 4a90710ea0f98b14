// Needs Debian's pulseaudio, pulseaudio-utils and libasound2-plugins, and naudiodon built.
// A PulseAudio server of the test's own, with one null sink, stands in for the sound card.
import type { ChildProcess } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AudioInput } from '../../../src/station/audio/audio-input';
import { audioSettingsSchema } from '../../../src/station/audio/settings';
import { packageRoot } from '../../../src/station/package-info';
import { amplitudeAt, wav } from '../../station/audio/signals';
import { until } from '../../support/until';
import { startPulseAudio } from '../pulse-audio';
import { stop } from './programs';

const folder = mkdtempSync(join(tmpdir(), 'mistdeck-pulse-'));
const socket = join(folder, 'socket');
const tone = join(folder, 'tone.wav');
let server: ChildProcess;
let timer: NodeJS.Timeout;
let inputs: AudioInput[] = [];
let heard: Int16Array = new Int16Array(2);

async function plugIn() {
  server = await startPulseAudio(folder);
}

function open(settings: object, options = {}) {
  const input = new AudioInput(options);
  input.configure(audioSettingsSchema.parse(settings));
  inputs.push(input);
  return input;
}

/** Plays the tone through the speakers, and listens to the sink's monitor. */
function loopBack() {
  const player = open({ source: 'file', file: tone });
  const listener = open({ source: 'device' });
  let due = performance.now();
  timer = setInterval(() => {
    for (; due < performance.now(); due += 1000 / 30) {
      player.pull(1600);
      heard = listener.pull(1600);
    }
  }, 5);
  return listener;
}

const hearsTone = () =>
  Math.abs(amplitudeAt(heard, 600) - 0.5) < 0.02 && amplitudeAt(heard, 600, 1) < 0.01;

beforeAll(async () => {
  const sample = (frame: number, side: number) =>
    side ? 0 : 0.5 * Math.sin((Math.PI * frame) / 40);
  writeFileSync(tone, wav({ frames: 48_000, sample }));
  process.env.PULSE_SERVER = `unix:${socket}`;
  await plugIn();
});
afterEach(() => {
  clearInterval(timer);
  for (const input of inputs) input.close();
  [inputs, heard] = [[], new Int16Array(2)];
});
afterAll(async () => {
  await stop(server);
  rmSync(folder, { recursive: true });
});

test('devices are listed, and one that is missing is waited for by name', async () => {
  const input = open({ source: 'device', device: 'Scarlett' });
  expect(await input.listDevices()).toContainEqual(expect.objectContaining({ name: 'pulse' }));
  await until(() => input.status().state === 'waiting');
  expect(input.status().message).toBe('Scarlett is unplugged or in use; waiting for it');
});

test('a file on the speakers is captured, and again after a crash and after replugging', async () => {
  const listener = loopBack();
  await until(hearsTone);
  expect(listener.status().meter.peak[0]).toBeCloseTo(0.5, 1);

  const killed = listener.status().hostPid!;
  process.kill(killed, 'SIGKILL');
  await until(() => listener.status().hostPid !== killed && listener.status().state === 'ready');
  await until(hearsTone);

  await stop(server);
  await until(() => listener.status().state === 'waiting' && heard.every((sample) => !sample));
  await plugIn();
  await until(hearsTone);
});

test('without naudiodon the user is told what to do', async () => {
  const copy = join(folder, 'bare');
  mkdirSync(copy);
  for (const [from, to] of [
    ['package.json', 'package.json'],
    ['dist/audio-host.js', 'host.js'],
  ])
    copyFileSync(join(packageRoot, from), join(copy, to));
  const input = open({ source: 'device' }, { hostScript: join(copy, 'host.js') });
  await until(() => input.status().state === 'unavailable');
  expect(input.status().message).toMatch(/naudiodon, which is not built.*npm install/);
  expect(await input.listDevices()).toEqual([]);
});
