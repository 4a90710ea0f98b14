import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { Debugger } from '../../../emulator/debug/debugger';
import type { ElfSymbol } from '../../boot/elf';
import { errorMessage } from '../../error-message';
import { type GdbLink, GdbSession } from './session';

export const GDB_HOST = '127.0.0.1';

/** A web page can make a browser post to loopback, with packets in the request. */
const HTTP_REQUEST = /^[A-Z]+ \//;

/** Serves one GDB at a time. One that goes away without detaching leaves the board as it was. */
export class GdbServer {
  onKill: () => void = () => {};
  onError: (error: unknown) => void = () => {};
  /** Called after GDB has been heard, which may have set the machine going. */
  onActivity: () => void = () => {};

  private readonly server = createServer({ noDelay: true }, (socket) => this.accept(socket));
  private readonly sockets = new Set<Socket>();
  private client: { socket: Socket; session: GdbSession } | undefined;

  constructor(
    private readonly target: Debugger,
    private readonly symbols: readonly ElfSymbol[],
  ) {
    target.stopsAtFaults = false;
  }

  /** Returns the port, which the system chooses if 0 is asked for. */
  async listen(port: number): Promise<number> {
    try {
      await once(this.server.listen(port, GDB_HOST), 'listening');
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      const cause = isTaken ? 'another program is using it' : errorMessage(error);
      throw new Error(`port ${port} cannot serve GDB: ${cause}`, { cause: error });
    }
    return (this.server.address() as AddressInfo).port;
  }

  /** Tells a waiting GDB that the program has ended with this status. */
  close(status: number): void {
    this.client?.session.reportExit(status);
    this.server.close();
    for (const socket of this.sockets) socket.end().unref();
  }

  private accept(socket: Socket): void {
    this.sockets.add(socket);
    socket.setEncoding('latin1').on('error', () => {});
    socket.on('drain', () => socket.resume());
    socket.on('end', () => this.release(socket));
    socket.on('close', () => {
      this.sockets.delete(socket);
      this.release(socket);
    });
    socket.on('data', (text: string) => {
      if (socket.writableEnded) return;
      if (!this.client && !HTTP_REQUEST.test(text)) this.admit(socket);
      if (this.client?.socket !== socket) return void socket.destroy();
      try {
        this.client.session.receive(text);
      } catch (error) {
        this.onError(error);
      }
      this.onActivity();
    });
  }

  private admit(socket: Socket): void {
    const link: GdbLink = {
      send(text) {
        if (socket.writable && !socket.write(text, 'latin1')) socket.pause();
      },
      leave: (how) => {
        this.release(socket.end());
        if (how === 'kill') this.onKill();
        else this.target.resume('continue');
      },
    };
    this.client = { socket, session: new GdbSession(this.target, link, this.symbols) };
    this.target.stopsAtFaults = true;
  }

  private release(socket: Socket): void {
    if (this.client?.socket !== socket) return;
    this.client = undefined;
    this.target.stopsAtFaults = false;
    this.target.setTraps([]);
  }
}
