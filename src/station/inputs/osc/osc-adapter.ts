import { isDeepStrictEqual } from 'node:util';
import type { fromBuffer } from 'osc-min';
import { FloodGate } from '../flood-gate';
import type { OscSettings } from '../settings';
import { type AdapterStatus, causeOf, type LinkStatus, noActivity, OFF } from '../status';
import { UdpLink } from '../udp-link';
import { commandsOf, describeOsc, messagesOf, type OscCommand } from './osc-commands';

export type { OscCommand } from './osc-commands';

const MAX_PACKET_BYTES = 8192;

/** Listens for OSC. A packet acts whole or, if any part of it is malformed, not at all. */
export class OscAdapter {
  private settings: OscSettings | null = null;
  private link: UdpLink | null = null;
  private withoutLink: LinkStatus = OFF;
  private readonly activity = noActivity();
  private readonly gate = new FloodGate();

  constructor(private readonly onCommand: (command: OscCommand) => void) {}

  configure(settings: OscSettings): void {
    if (isDeepStrictEqual(settings, this.settings)) return;
    this.close();
    if (!settings.enabled) return;
    this.settings = { ...settings };
    this.withoutLink = { state: 'starting', message: 'Starting' };
    void this.listen(this.settings);
  }

  status(): AdapterStatus {
    return { ...(this.link?.status ?? this.withoutLink), activity: { ...this.activity } };
  }

  close(): void {
    this.link?.close();
    this.link = null;
    this.settings = null;
    this.withoutLink = OFF;
  }

  private async listen(settings: OscSettings): Promise<void> {
    try {
      const { fromBuffer } = await import('osc-min');
      if (this.settings !== settings) return;
      this.link = new UdpLink({
        address: settings.address,
        port: settings.port,
        onPacket: (packet, { address, port }) => {
          const commands = this.accept(packet, `${address}:${port}`, fromBuffer);
          if (commands) commands.forEach((command) => this.onCommand(command));
          else this.activity.rejected++;
        },
      });
    } catch (error) {
      this.withoutLink = {
        state: 'unavailable',
        message: `OSC is unavailable (${causeOf(error)})`,
      };
    }
  }

  private accept(packet: Buffer, sender: string, parse: typeof fromBuffer): OscCommand[] | null {
    if (packet.length > MAX_PACKET_BYTES || packet.length % 4 !== 0) return null;
    // Charged before parsing, which is where a flood would cost time.
    if (!this.gate.admit(sender, Math.ceil(packet.length / 64))) return null;
    try {
      const messages = messagesOf(parse(new Uint8Array(packet)));
      const commands = messages.map(commandsOf);
      if (messages.length === 0 || commands.includes(null)) return null;
      this.activity.received += messages.length;
      this.activity.last = describeOsc(messages[messages.length - 1]);
      return commands.flatMap((list) => list ?? []);
    } catch {
      return null;
    }
  }
}
