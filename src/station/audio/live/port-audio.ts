import { createRequire, Module } from 'node:module';
import { dirname, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { packageRoot } from '../../package-info';

// Declared here because an optional dependency's own types may be missing.
export interface DeviceInfo {
  id: number;
  name: string;
  maxInputChannels: number;
  maxOutputChannels: number;
  defaultSampleRate: number;
}

export interface StreamOptions {
  deviceId: number;
  sampleRate: number;
  channelCount: number;
  sampleFormat: 16;
  framesPerBuffer: number;
  highwaterMark: number;
  maxQueue: number;
  closeOnError: boolean;
}

export interface PortAudio {
  getDevices(): DeviceInfo[];
  getHostAPIs(): {
    defaultHostAPI: number;
    HostAPIs: { defaultInput: number; defaultOutput: number }[];
  };
  AudioIO(options: { inOptions: StreamOptions }): Readable & { start(): void };
  AudioIO(options: { outOptions: StreamOptions }): Writable & { start(): void };
}

const fromPackage = createRequire(join(packageRoot, 'package.json'));

/** Only ever called in the child process: naudiodon has been known to crash. */
export function loadPortAudio(): PortAudio {
  const main = fromPackage.resolve('naudiodon');
  // naudiodon calls segfault-handler, which loads under one Node ABI only and litters crash.log
  // files. package.json swaps it for an empty package, but npm ignores that in a dependency.
  const handler = createRequire(main).resolve('segfault-handler');
  const exports = { registerHandler: (): void => undefined };
  fromPackage.cache[handler] = Object.assign(new Module(handler), { exports, loaded: true });
  return fromPackage(main) as PortAudio;
}

/** On Linux, naudiodon looks for its PortAudio where it was built, even after being packaged. */
export function portAudioEnvironment(): Record<string, string> {
  if (process.platform !== 'linux') return {};
  try {
    const folder = join(dirname(fromPackage.resolve('naudiodon')), 'build', 'Release');
    const unpacked = folder.replace('/app.asar/', '/app.asar.unpacked/');
    return { LD_LIBRARY_PATH: [unpacked, process.env.LD_LIBRARY_PATH].filter(Boolean).join(':') };
  } catch {
    return {};
  }
}
