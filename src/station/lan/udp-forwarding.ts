import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { VirtualLan } from './virtual-lan';

const LOOPBACK = '127.0.0.1';

export interface UdpForward {
  readonly hostPort: number;
  readonly boardPort: number;
}

/** Carries UDP from ports on loopback to the board, and its answers to whoever has asked. */
export class UdpForwarding {
  private readonly sockets: Socket[] = [];
  /** By the sender's port, which the board sees unchanged. */
  private readonly senders = new Map<number, { socket: Socket; address: string }>();

  constructor(private readonly lan: VirtualLan) {
    lan.onDatagram = ({ toPort, payload }) => {
      const sender = this.senders.get(toPort);
      sender?.socket.send(payload, toPort, sender.address, () => {});
    };
  }

  /** Gives the port that it listens on, which matters when `hostPort` is 0. */
  async open({ hostPort, boardPort }: UdpForward): Promise<number> {
    const socket = createSocket('udp4', (payload, { port, address }) => {
      this.senders.set(port, { socket, address });
      this.lan.sendDatagram({ fromPort: port, toPort: boardPort, payload });
    });
    this.sockets.push(socket);
    try {
      await once(socket.bind(hostPort, LOOPBACK), 'listening');
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === 'EADDRINUSE' ? 'another program has it' : message;
      throw new Error(`cannot listen on UDP port ${hostPort}: ${cause}`, { cause: error });
    }
    // A sender that has gone away is reported as an error, and is no reason to stop.
    return socket.on('error', () => {}).address().port;
  }

  close(): void {
    this.senders.clear();
    for (const socket of this.sockets.splice(0)) socket.close();
  }
}
