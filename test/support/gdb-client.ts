import { once } from 'node:events';
import { connect } from 'node:net';
import { framePacket } from '../../src/station/debug/gdb/packets';
import { until } from './until';

/** Speaks GDB's side of the remote protocol to a port on loopback. */
export async function connectGdb(port: number) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true }).setEncoding('latin1');
  let text = '';
  socket.on('data', (more) => (text += more)).on('error', () => {});
  await once(socket, 'connect');
  const reply = async () => {
    await until(() => /#..$/.test(text));
    const [whole, packet, body] = /^\+*(\$([^#]*)#..)/.exec(text)!;
    expect(packet).toBe(framePacket(body));
    text = text.slice(whole.length);
    return body;
  };
  const send = (body: string) => void socket.write(framePacket(body), 'latin1');
  return { socket, send, reply, ask: (body: string) => (send(body), reply()) };
}
