import { accessSync, constants } from 'node:fs';
import { causeOf } from '../status';

export interface MidiPort {
  close(): void;
}

export interface MidiOutputPort extends MidiPort {
  send(bytes: Uint8Array): void;
}

/** The operating system's MIDI ports, by the names that it gives them now. */
export interface MidiDriver {
  inputNames(): string[];
  outputNames(): string[];
  openInput(name: string, onBytes: (bytes: Uint8Array) => void): MidiPort;
  openOutput(name: string): MidiOutputPort;
  close(): void;
}

interface NativePort {
  getPortCount(): number;
  getPortName(index: number): string;
  openPort(index: number): void;
  destroy(): void;
}

// Declared here because an optional dependency's own types may be missing.
interface NodeMidi {
  Input: new () => NativePort & {
    ignoreTypes(systemExclusive: boolean, timing: boolean, activeSensing: boolean): void;
    on(event: 'message', listener: (delay: number, bytes: number[]) => void): void;
  };
  Output: new () => NativePort & { sendMessage(bytes: number[]): void };
}

const PACKAGE: string = '@julusian/midi';

function namesOf(port: NativePort): string[] {
  const names = Array.from({ length: port.getPortCount() }, (_, index) => port.getPortName(index));
  // Two devices of one model can have the same name.
  return names.map((name, index) => {
    const before = names.slice(0, index).filter((other) => other === name).length;
    return before > 0 ? `${name} (${before + 1})` : name;
  });
}

function openByName(port: NativePort, name: string): void {
  try {
    const index = namesOf(port).indexOf(name);
    if (index < 0) throw new Error('it has gone');
    port.openPort(index);
  } catch (error) {
    port.destroy();
    throw error;
  }
}

function wrap({ Input, Output }: NodeMidi): MidiDriver {
  const inputs = new Input();
  const outputs = new Output();
  // Under ALSA, the ports that we open show up in the lists themselves.
  const others = (port: NativePort): string[] =>
    namesOf(port).filter((name) => !name.startsWith('RtMidi '));
  return {
    inputNames: () => others(inputs),
    outputNames: () => others(outputs),
    openInput(name, onBytes) {
      const port = new Input();
      port.on('message', (_, bytes) => onBytes(Uint8Array.from(bytes)));
      openByName(port, name);
      port.ignoreTypes(true, false, true);
      return { close: () => port.destroy() };
    },
    openOutput(name) {
      const port = new Output();
      openByName(port, name);
      return { send: (bytes) => port.sendMessage([...bytes]), close: () => port.destroy() };
    },
    close() {
      inputs.destroy();
      outputs.destroy();
    },
  };
}

/** Rejects with a sentence for the user where MIDI is not to be had. */
export async function loadMidiDriver(): Promise<MidiDriver> {
  let library: NodeMidi;
  try {
    library = (await import(PACKAGE)) as NodeMidi;
  } catch (error) {
    const message = `MIDI is unavailable: the optional package ${PACKAGE} did not load`;
    throw new Error(`${message} (${causeOf(error)})`, { cause: error });
  }
  try {
    // ALSA would write its own complaints on the user's terminal.
    if (process.platform === 'linux') accessSync('/dev/snd/seq', constants.R_OK | constants.W_OK);
    return wrap(library);
  } catch (error) {
    const hint = process.platform === 'linux' ? 'no ALSA sequencer, /dev/snd/seq' : causeOf(error);
    throw new Error(`MIDI is unavailable: this system offers no MIDI service (${hint})`, {
      cause: error,
    });
  }
}
