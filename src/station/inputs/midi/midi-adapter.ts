import { FloodGate } from '../flood-gate';
import type { MidiSettings } from '../settings';
import { type AdapterStatus, causeOf, type LinkStatus, noActivity, OFF } from '../status';
import { loadMidiDriver, type MidiDriver, type MidiOutputPort, type MidiPort } from './midi-driver';
import { describeMidi, encodeMidi, type MidiMessage } from './midi-message';
import { MidiParser } from './midi-parser';

const SCAN_MILLISECONDS = 1000;

export interface MidiStatus extends AdapterStatus {
  /** The ports that are plugged in, by the names that settings use. */
  inputs: string[];
  outputs: string[];
}

interface OpenInput {
  port: MidiPort;
  /** The release of each note that is down, to be sent if the device goes. */
  releases: Map<string, MidiMessage>;
}

/** ALSA ends a name with client and port numbers, which change when the device is replugged. */
function lastingName(name: string): string {
  return name.replace(/ \d+:\d+$/, '');
}

/** Opens the chosen MIDI ports, and opens them again whenever they come back. */
export class MidiAdapter {
  private settings: MidiSettings = { enabled: false, inputs: [], output: '' };
  private link: LinkStatus = OFF;
  private driver: MidiDriver | null = null;
  private timer: NodeJS.Timeout | undefined;
  private names: { inputs: string[]; outputs: string[] } = { inputs: [], outputs: [] };
  private readonly inputs = new Map<string, OpenInput>();
  private output: { name: string; port: MidiOutputPort } | null = null;
  private readonly activity = noActivity();
  private readonly gate = new FloodGate();

  constructor(
    private readonly onMessage: (message: MidiMessage, bytes: Uint8Array) => void,
    private readonly loadDriver: () => Promise<MidiDriver> = loadMidiDriver,
  ) {}

  configure(settings: MidiSettings): void {
    this.settings = settings;
    if (!settings.enabled) this.close();
    else if (this.link === OFF) void this.start();
    else this.scan();
  }

  /** Takes a byte stream, which may hold several messages and use running status. */
  send(bytes: Uint8Array): void {
    try {
      for (const message of this.output ? new MidiParser().push(bytes) : []) {
        this.output?.port.send(encodeMidi(message));
        this.activity.sent++;
      }
    } catch {
      // The device has gone, and the next scan will say so.
      this.closeOutput();
    }
  }

  status(): MidiStatus {
    return { ...this.link, ...this.names, activity: { ...this.activity } };
  }

  close(): void {
    clearInterval(this.timer);
    for (const name of this.inputs.keys()) this.closeInput(name);
    this.closeOutput();
    this.driver?.close();
    this.driver = null;
    this.names = { inputs: [], outputs: [] };
    this.link = OFF;
  }

  private async start(): Promise<void> {
    const starting: LinkStatus = { state: 'starting', message: 'Starting' };
    this.link = starting;
    try {
      const driver = await this.loadDriver();
      if (this.link !== starting) return driver.close();
      this.driver = driver;
      this.timer = setInterval(() => this.scan(), SCAN_MILLISECONDS).unref();
      this.scan();
    } catch (error) {
      if (this.link === starting) this.link = { state: 'unavailable', message: causeOf(error) };
    }
  }

  private scan(): void {
    if (!this.driver) return;
    try {
      const problems = [...this.scanInputs(this.driver), ...this.scanOutputs(this.driver)];
      const open = [...this.inputs.keys()].map(lastingName).join(', ');
      if (problems.length > 0) this.link = { state: 'waiting', message: problems.join('; ') };
      else if (open) this.link = { state: 'ready', message: `Listening to ${open}` };
      else this.link = { state: 'waiting', message: 'No MIDI input is plugged in' };
    } catch (error) {
      this.link = { state: 'waiting', message: `Cannot list MIDI ports (${causeOf(error)})` };
    }
  }

  private scanInputs(driver: MidiDriver): string[] {
    const present = driver.inputNames();
    const chosen = this.settings.inputs;
    this.names.inputs = [...new Set(present.map(lastingName))];
    const wanted = present.filter((name) => !chosen.length || chosen.includes(lastingName(name)));
    for (const name of this.inputs.keys()) if (!wanted.includes(name)) this.closeInput(name);

    const missing = chosen.filter((name) => !this.names.inputs.includes(name));
    const problems = missing.map((name) => `${name} is not plugged in`);
    for (const name of wanted.filter((name) => !this.inputs.has(name))) {
      try {
        this.openInput(driver, name);
      } catch (error) {
        problems.push(`Cannot open ${lastingName(name)} (${causeOf(error)})`);
      }
    }
    return problems;
  }

  private scanOutputs(driver: MidiDriver): string[] {
    const present = driver.outputNames();
    const chosen = this.settings.output;
    this.names.outputs = [...new Set(present.map(lastingName))];
    const name = present.find((candidate) => lastingName(candidate) === chosen);
    if (this.output?.name !== name) this.closeOutput();
    if (name === undefined) return chosen ? [`The output ${chosen} is not plugged in`] : [];
    try {
      this.output ??= { name, port: driver.openOutput(name) };
      return [];
    } catch (error) {
      return [`Cannot open the output ${chosen} (${causeOf(error)})`];
    }
  }

  private openInput(driver: MidiDriver, name: string): void {
    const parser = new MidiParser();
    const releases = new Map<string, MidiMessage>();
    const port = driver.openInput(name, (bytes) => {
      for (const message of parser.push(bytes)) {
        const note = 'note' in message ? `${message.channel}/${message.note}` : '';
        // A release always passes, so that a flood leaves no note stuck.
        const released = message.type === 'noteOff' && releases.delete(note);
        if (!released && !this.gate.admit(name)) {
          this.activity.rejected++;
          continue;
        }
        if (message.type === 'noteOn')
          releases.set(note, { ...message, type: 'noteOff', velocity: 0 });
        this.deliver(message);
      }
    });
    this.inputs.set(name, { port, releases });
  }

  private deliver(message: MidiMessage): void {
    this.activity.received++;
    // A running clock would hide everything else from the monitor.
    if (message.type !== 'clock' || !this.activity.last) this.activity.last = describeMidi(message);
    this.onMessage(message, encodeMidi(message));
  }

  private closeInput(name: string): void {
    const input = this.inputs.get(name);
    this.inputs.delete(name);
    input?.port.close();
    input?.releases.forEach((release) => this.deliver(release));
  }

  private closeOutput(): void {
    this.output?.port.close();
    this.output = null;
  }
}
