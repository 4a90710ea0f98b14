import { createSocket } from 'node:dgram';

/** A UDP socket on 127.0.0.1 that keeps what it hears. */
export async function loopbackSocket(port = 0) {
  const socket = createSocket('udp4');
  const heard: Buffer[] = [];
  socket.on('message', (packet) => heard.push(packet));
  await new Promise<void>((resolve) => socket.bind(port, '127.0.0.1', resolve));
  return {
    heard,
    port: socket.address().port,
    send: (packet: Uint8Array, to: number) =>
      new Promise((resolve) => socket.send(packet, to, '127.0.0.1', () => setImmediate(resolve))),
    close: () => new Promise<void>((resolve) => socket.close(resolve)),
  };
}

export async function freePort() {
  const socket = await loopbackSocket();
  await socket.close();
  return socket.port;
}
