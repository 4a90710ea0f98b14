// A child process that does one job with the sound card.
import { reportFailure, reportReady, runHost, tellParent } from '../../inputs/host/host-side';
import { causeOf } from '../../inputs/status';
import { SAMPLE_RATE } from '../pcm';
import type { AudioDevice } from '../settings';
import type { AudioJob } from './audio-job';
import { PlaybackQueue } from './playback-queue';
import { type DeviceInfo, loadPortAudio, type PortAudio, type StreamOptions } from './port-audio';
import { StreamConverter } from './stream-converter';

/** About 10 ms. */
const BLOCK_FRAMES = 512;

function findDevice(audio: PortAudio, name: string, input: boolean): DeviceInfo {
  const { HostAPIs, defaultHostAPI } = audio.getHostAPIs();
  const host = HostAPIs[defaultHostAPI] as (typeof HostAPIs)[number] | undefined;
  const defaultId = input ? host?.defaultInput : host?.defaultOutput;
  // ALSA numbers its cards afresh when they are plugged in again.
  const lasting = (name: string): string => name.replace(/ \(hw:\d+,/, ' (hw:');
  const devices = audio
    .getDevices()
    .filter((device) => (input ? device.maxInputChannels : device.maxOutputChannels) > 0);
  const device = name
    ? (devices.find((device) => device.name === name) ??
      devices.find((device) => lasting(device.name) === lasting(name)))
    : devices.find(({ id }) => id === defaultId);
  if (device) return device;
  if (name) throw new Error(`${name} is unplugged or in use; waiting for it`);
  throw new Error(`No audio ${input ? 'input' : 'output'} was found; waiting for one`);
}

function streamOptions(device: DeviceInfo, rate: number, channels: number): StreamOptions {
  return {
    deviceId: device.id,
    sampleRate: rate,
    channelCount: channels,
    sampleFormat: 16,
    framesPerBuffer: BLOCK_FRAMES,
    highwaterMark: BLOCK_FRAMES * channels * 2,
    maxQueue: 2,
    closeOnError: false,
  };
}

function capture(audio: PortAudio, device: DeviceInfo, rate: number): void {
  const channels = Math.min(2, device.maxInputChannels);
  const stream = audio.AudioIO({ inOptions: streamOptions(device, rate, channels) });
  const converter = new StreamConverter(rate, channels);
  stream.once('data', () => reportReady(`Listening to ${device.name}`));
  stream.on('data', (bytes: Buffer) => {
    const samples = new Int16Array(new Uint8Array(bytes).buffer);
    tellParent({ type: 'data', data: converter.convert(samples) });
  });
  stream.on('error', (error) => reportFailure(`${device.name} failed (${causeOf(error)})`));
  stream.start();
}

function play(audio: PortAudio, device: DeviceInfo): void {
  const stream = audio.AudioIO({ outOptions: streamOptions(device, SAMPLE_RATE, 2) });
  const queue = new PlaybackQueue();
  process.on('message', (samples) => queue.push(samples as Int16Array));
  stream.on('error', (error) => reportFailure(`${device.name} failed (${causeOf(error)})`));
  // The device sets the pace: a write ends when it has room for the next.
  const write = (count: number): void => {
    if (count === 16) reportReady(`Playing through ${device.name}`);
    else if (count % 16 === 0) tellParent({ type: 'alive' });
    stream.write(Buffer.from(queue.pull(BLOCK_FRAMES).buffer), () => write(count + 1));
  };
  stream.start();
  write(1);
}

function listDevices(audio: PortAudio): AudioDevice[] {
  const devices = new Map<string, AudioDevice>();
  // Windows lists a device once for each direction and each of its audio interfaces.
  for (const { name, maxInputChannels, maxOutputChannels } of audio.getDevices()) {
    const { inputs = 0, outputs = 0 } = devices.get(name) ?? {};
    devices.set(name, {
      name,
      inputs: Math.max(inputs, maxInputChannels),
      outputs: Math.max(outputs, maxOutputChannels),
    });
  }
  return [...devices.values()];
}

runHost<AudioJob>(async (job) => {
  let audio: PortAudio;
  try {
    audio = loadPortAudio();
  } catch {
    return reportFailure(
      'Live input and the speakers need the optional package naudiodon, which is not built here. ' +
        'Install Python and a C++ compiler, then run "npm install" again. ' +
        'Audio files and the built-in beat still drive the picture.',
      'unavailable',
    );
  }
  if (job.type === 'list') return tellParent({ type: 'data', data: listDevices(audio) });
  const device = findDevice(audio, job.device, job.type === 'capture');
  if (job.type === 'play') return play(audio, device);
  try {
    capture(audio, device, SAMPLE_RATE);
  } catch {
    capture(audio, device, Math.round(device.defaultSampleRate));
  }
});
