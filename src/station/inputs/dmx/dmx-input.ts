import type { RemoteInfo } from 'node:dgram';
import { isDeepStrictEqual } from 'node:util';
import { DMX_CHANNELS } from '../../../emulator/devices/dmx';
import { FloodGate } from '../flood-gate';
import type { SupervisedProcess } from '../host/supervised-process';
import type { DmxInputSettings } from '../settings';
import { type AdapterStatus, type LinkStatus, noActivity, OFF } from '../status';
import { UdpLink } from '../udp-link';
import { artNet, pollReply } from './art-net';
import { listeningPlan, type NetworkProtocol, universeProblem } from './network-protocol';
import { sacn } from './sacn';
import { openWidget } from './serial-widget';
import { SOURCE_TIMEOUT_MILLISECONDS, SourceMerger } from './source-merger';
import { RECEIVE_ALWAYS, UsbProParser } from './usb-pro';

const POLL_REPLY_COST = 100;

export interface DmxInputStatus extends AdapterStatus {
  /** The spy: the channel that moved last, counted from 1. */
  lastChannel: number | null;
}

/** One universe of DMX from the network or a widget. The last levels hold when the signal goes. */
export class DmxInput {
  private settings: DmxInputSettings | null = null;
  private link: UdpLink | SupervisedProcess<Uint8Array> | null = null;
  private withoutLink: LinkStatus = OFF;
  private levels: Uint8Array = new Uint8Array(DMX_CHANNELS);
  private lastChannel: number | null = null;
  private lastHeard = -Infinity;
  private otherUniverse: number | null = null;
  private readonly activity = noActivity();
  private readonly gate = new FloodGate();

  /** `onFrame` is called whenever a level changes. */
  constructor(private readonly onFrame: (channels: Uint8Array) => void) {}

  configure(settings: DmxInputSettings): void {
    if (isDeepStrictEqual(settings, this.settings)) return;
    this.close();
    this.settings = { ...settings };
    if (settings.protocol === 'serial') this.listenToWidget(settings.path);
    else if (settings.protocol !== 'off')
      this.listenToNetwork(settings.protocol === 'artnet' ? artNet : sacn, settings);
  }

  status(): DmxInputStatus {
    const link = { ...(this.link?.status ?? this.withoutLink) };
    if (link.state === 'ready' && performance.now() - this.lastHeard > SOURCE_TIMEOUT_MILLISECONDS)
      link.message +=
        this.otherUniverse === null
          ? '; no DMX is arriving'
          : `; universe ${this.otherUniverse} is arriving, but not ${this.settings?.universe}`;
    return { ...link, lastChannel: this.lastChannel, activity: { ...this.activity } };
  }

  close(): void {
    this.link?.close();
    this.link = null;
    this.settings = null;
    this.withoutLink = OFF;
    this.lastHeard = -Infinity;
    this.otherUniverse = null;
  }

  private listenToWidget(path: string): void {
    const parser = new UsbProParser();
    this.link = openWidget(path, RECEIVE_ALWAYS, (bytes) => {
      for (const frame of parser.push(bytes)) {
        if (frame === 'malformed' || !this.gate.admit(path)) this.activity.rejected++;
        else this.accept(frame);
      }
    });
  }

  private listenToNetwork(protocol: NetworkProtocol, settings: DmxInputSettings): void {
    const { address, universe } = settings;
    const problem = universeProblem(protocol, universe);
    if (problem) {
      this.withoutLink = { state: 'unavailable', message: problem };
      return;
    }
    const merger = new SourceMerger();
    const onPacket = (bytes: Buffer, sender: RemoteInfo): void => {
      const from = `${sender.address}:${sender.port}`;
      const packet = protocol.parse(bytes);
      if (packet === 'ignored') return;
      if (packet === 'malformed') this.activity.rejected++;
      else if (packet === 'poll') {
        if (this.gate.admit('polls', POLL_REPLY_COST) && sender.port > 0)
          link.send(pollReply(address, universe), sender.address, sender.port, () => undefined);
      } else if (packet.universe !== universe) this.otherUniverse = packet.universe;
      else if (!this.gate.admit(from)) this.activity.rejected++;
      else {
        const levels = merger.take(packet.source ?? sender.address, packet, performance.now());
        if (levels) this.accept(levels);
      }
    };
    const link = new UdpLink({
      address,
      port: settings.port ?? protocol.port,
      shared: true,
      plan: (network) => listeningPlan(protocol, network, universe),
      onPacket,
    });
    this.link = link;
  }

  private accept(levels: Uint8Array): void {
    this.activity.received++;
    this.lastHeard = performance.now();
    const moved = levels.findIndex((level, index) => level !== this.levels[index]);
    if (moved < 0) return;
    this.levels = levels;
    this.lastChannel = moved + 1;
    this.activity.last = `Channel ${moved + 1} = ${levels[moved]}`;
    this.onFrame(levels.slice());
  }
}
