import { isDeepStrictEqual } from 'node:util';
import { DMX_CHANNELS } from '../../../emulator/devices/dmx';
import type { DmxOutputSettings } from '../settings';
import { type AdapterStatus, causeOf, type LinkStatus, noActivity, OFF } from '../status';
import { UdpLink } from '../udp-link';
import { artNet } from './art-net';
import { type NetworkProtocol, universeProblem } from './network-protocol';
import { asFarewell, sacn } from './sacn';
import { openWidget } from './serial-widget';
import { sendDmx } from './usb-pro';

/** A DMX cable carries 44 full frames a second at most. */
const TICK_MILLISECONDS = 23;
const TICKS_BETWEEN_REPEATS = 32;
/** E1.31 asks for a change to be sent three more times, in case a packet is lost. */
const SENDS_PER_CHANGE = 4;

interface Line {
  status(): LinkStatus;
  write(levels: Uint8Array): void;
  close(): void;
}

/** Sends one universe, and keeps repeating it so that the lights hold while the board is away. */
export class DmxOutput {
  private settings: DmxOutputSettings | null = null;
  private line: Line | null = null;
  private withoutLine: LinkStatus = OFF;
  private timer: NodeJS.Timeout | undefined;
  private levels: Uint8Array | null = null;
  private sendsOwed = 0;
  private idleTicks = 0;
  private readonly activity = noActivity();

  configure(settings: DmxOutputSettings): void {
    if (isDeepStrictEqual(settings, this.settings)) return;
    this.close();
    this.settings = { ...settings };
    if (settings.protocol === 'serial') this.line = this.widgetLine(settings.path);
    else if (settings.protocol !== 'off')
      this.line = this.networkLine(settings.protocol === 'artnet' ? artNet : sacn, settings);
    this.sendsOwed = SENDS_PER_CHANGE;
    if (this.line) this.timer = setInterval(() => this.tick(), TICK_MILLISECONDS).unref();
  }

  send(channels: Uint8Array): void {
    const levels = new Uint8Array(DMX_CHANNELS);
    levels.set(channels.subarray(0, DMX_CHANNELS));
    const moved = levels.findIndex((level, index) => level !== this.levels?.[index]);
    if (moved < 0) return;
    this.levels = levels;
    this.sendsOwed = SENDS_PER_CHANGE;
    if (this.line) this.activity.last = `Channel ${moved + 1} = ${levels[moved]}`;
  }

  status(): AdapterStatus {
    return { ...(this.line?.status() ?? this.withoutLine), activity: { ...this.activity } };
  }

  close(): void {
    clearInterval(this.timer);
    this.line?.close();
    this.line = null;
    this.settings = null;
    this.withoutLine = OFF;
  }

  private tick(): void {
    if (!this.levels || (this.sendsOwed === 0 && ++this.idleTicks < TICKS_BETWEEN_REPEATS)) return;
    this.sendsOwed = Math.max(0, this.sendsOwed - 1);
    this.idleTicks = 0;
    this.line?.write(this.levels);
  }

  private widgetLine(path: string): Line {
    const widget = openWidget(path);
    return {
      status: () => widget.status,
      write: (levels) => widget.send(sendDmx(levels)) && this.activity.sent++,
      close: () => widget.close(),
    };
  }

  private networkLine(protocol: NetworkProtocol, settings: DmxOutputSettings): Line | null {
    const { address, destination, universe } = settings;
    const problem = universeProblem(protocol, universe);
    if (problem) {
      this.withoutLine = { state: 'unavailable', message: problem };
      return null;
    }
    const port = settings.port ?? protocol.port;
    const link = new UdpLink({ address, port: 0 });
    const target = (): string =>
      destination === 'all' && link.network
        ? protocol.everyone(link.network, universe)
        : destination;
    let count = 0;
    let failure: Error | null = null;
    return {
      status: () => {
        if (link.status.state !== 'ready') return link.status;
        const route = `${link.status.message} to ${target()}:${port}`;
        if (failure) return { state: 'waiting', message: `${route}: ${causeOf(failure)}` };
        return { state: 'ready', message: `${route}, ${protocol.name} universe ${universe}` };
      },
      write: (levels) =>
        link.send(protocol.build(universe, count++, levels), target(), port, (error) => {
          failure = error;
          if (!error) this.activity.sent++;
        }),
      close: () => {
        if (protocol !== sacn || !link.network || !this.levels) return link.close();
        const farewell = asFarewell(sacn.build(universe, count, this.levels));
        link.send(farewell, target(), port, () => link.close());
      },
    };
  }
}
