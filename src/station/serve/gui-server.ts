import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';
import { decode, encode } from '@msgpack/msgpack';
import { WebSocketServer } from 'ws';
import type { WebSocket } from 'ws';
import type { Hub } from '../live/hub';
import { readGuiFile } from './gui-files';
import { readVideoFile, VIDEO_ROUTE } from './video-file';

const LOOPBACK = '127.0.0.1';
const MAX_MESSAGE_BYTES = 16 << 20;

export interface GuiServer {
  /** The address to open, token included. */
  url: string;
  close(): Promise<void>;
}

function urlOf(request: IncomingMessage): URL | null {
  try {
    return new URL(`http://${request.headers.host}${request.url}`);
  } catch {
    return null;
  }
}

/** A page of another site fails on Origin, and a name rebound to loopback fails on Host. */
function isOurs(request: IncomingMessage): boolean {
  const { host, origin } = request.headers;
  const port = request.socket.localPort === 80 ? '' : `:${request.socket.localPort}`;
  if (host !== LOOPBACK + port && host !== `localhost${port}`) return false;
  return origin === undefined || origin === `http://${host}`;
}

function carriesToken(url: URL, token: string): boolean {
  const given = Buffer.from(url.searchParams.get('token') ?? '');
  return given.length === token.length && timingSafeEqual(given, Buffer.from(token));
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

function attach(socket: WebSocket, hub: Hub): void {
  const connection = hub.connect((message) =>
    socket.send(encode(message, { ignoreUndefined: true })),
  );
  socket.on('message', (data: Buffer) => {
    let message: unknown;
    try {
      message = decode(data);
    } catch {
      return;
    }
    connection.receive(message);
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => connection.close());
}

/** Serves the GUI and its socket on loopback. Port 0 takes any free one. */
export async function serveGui(
  hub: Hub,
  port: number,
  videoFile: () => string | null,
): Promise<GuiServer> {
  const token = randomBytes(24).toString('base64url');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  const server = createServer(async (request, response) => {
    const url = urlOf(request);
    if (!url || !isOurs(request)) return refuse(response, 403, 'Wrong Host or Origin.');
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return refuse(response, 405, 'Only GET is served.');
    // Scripts, styles and fonts are the same for everyone; all else needs the token.
    if (!/\.(js|css|woff2|svg)$/.test(url.pathname) && !carriesToken(url, token))
      return refuse(response, 403, 'Open the whole address that Mistdeck printed, with its token.');
    if (url.pathname === VIDEO_ROUTE) {
      const { status, headers, body } = await readVideoFile(videoFile(), request.headers.range);
      response.writeHead(status, headers);
      // The element drops the connection whenever it has read enough.
      return void (body ? pipeline(body, response, () => {}) : response.end());
    }
    const file = await readGuiFile(url.pathname, `ws://${url.host}`);
    if (!file) return refuse(response, 404, 'Not found.');
    response.writeHead(200, file.headers).end(file.body);
  });

  server.on('upgrade', (request, socket, head) => {
    const url = urlOf(request);
    if (url && isOurs(request) && carriesToken(url, token)) {
      sockets.handleUpgrade(request, socket, head, (webSocket) => attach(webSocket, hub));
      return;
    }
    socket.on('error', () => socket.destroy());
    socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
  });

  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    throw new Error(`port ${port} is in use; choose another with --port`);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close(): Promise<void> {
      sockets.clients.forEach((socket) => socket.terminate());
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
