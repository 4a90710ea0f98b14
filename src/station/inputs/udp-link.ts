import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { listInterfaces, type NetworkInterface } from './network-interfaces';
import { causeOf, type LinkStatus } from './status';

const CHECK_MILLISECONDS = 1000;

export interface SocketPlan {
  address: string;
  /** A multicast group to join. */
  group?: string;
}

export interface UdpOptions {
  /** The interface to use. */
  address: string;
  /** 0 for a link that only sends. */
  port: number;
  /** Lighting programs on one machine share their protocol's port. */
  shared?: boolean;
  /** The sockets to open, the one to send from first. By default, one on `address`. */
  plan?(network: NetworkInterface): SocketPlan[];
  onPacket?(packet: Buffer, sender: RemoteInfo): void;
}

/** UDP on one named interface. It waits for the interface or the port if either is not to be had. */
export class UdpLink {
  status: LinkStatus = { state: 'starting', message: 'Starting' };
  /** Set while the link is ready. */
  network: NetworkInterface | null = null;
  private sockets: Socket[] = [];
  private readonly timer = setInterval(() => this.check(), CHECK_MILLISECONDS).unref();

  constructor(private readonly options: UdpOptions) {
    this.check();
  }

  /** `done` hears of a packet that could not leave; the link itself stays up. */
  send(
    packet: Uint8Array,
    address: string,
    port: number,
    done: (error: Error | null) => void,
  ): void {
    if (this.network) this.sockets[0].send(packet, port, address, done);
  }

  close(): void {
    clearInterval(this.timer);
    this.closeSockets();
  }

  private check(): void {
    const { address } = this.options;
    const network = listInterfaces().find((candidate) => candidate.address === address);
    if (!network) this.wait(`No network interface has the address ${address}; waiting for it`);
    else if (this.sockets.length === 0) this.open(network);
  }

  private open(network: NetworkInterface): void {
    const { port, shared, plan, onPacket } = this.options;
    const plans = plan?.(network) ?? [{ address: network.address }];
    let bound = 0;
    this.sockets = plans.map(({ address, group }) => {
      const socket = createSocket({ type: 'udp4', reuseAddr: shared });
      socket.on('error', (error) => this.sockets.includes(socket) && this.fail(error));
      socket.on('message', (packet, sender) => onPacket?.(packet, sender));
      return socket.bind({ address, port, exclusive: true }, () => {
        try {
          if (group) socket.addMembership(group, network.address);
          if (network.broadcast) socket.setBroadcast(true);
          if (network.broadcast) socket.setMulticastInterface(network.address);
          if (++bound === plans.length) this.becomeReady(network);
        } catch (error) {
          this.fail(error);
        }
      });
    });
  }

  private becomeReady(network: NetworkInterface): void {
    const { port } = this.options;
    const place = port ? `Listening on ${network.address}:${port}` : `From ${network.address}`;
    this.network = network;
    this.status = { state: 'ready', message: `${place} (${network.name})` };
  }

  private fail(error: unknown): void {
    const { address, port } = this.options;
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    this.wait(
      taken
        ? `Another program is using port ${port} on ${address}; waiting for it`
        : `Cannot use ${address}:${port} (${causeOf(error)}); trying again`,
    );
  }

  private wait(message: string): void {
    this.closeSockets();
    this.status = { state: 'waiting', message };
  }

  private closeSockets(): void {
    this.network = null;
    for (const socket of this.sockets.splice(0)) socket.close();
  }
}
