import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { decode, encode } from '@msgpack/msgpack';
import { WebSocket } from 'ws';
import { Hub } from '../../../src/station/live/hub';
import { type GuiServer, serveGui } from '../../../src/station/serve/gui-server';
import { scratchFolder } from '../../support/scratch-folder';

const hub = new Hub();
const video = join(scratchFolder(), 'clip.mp4');
let server: GuiServer;
let url: URL;

beforeAll(async () => {
  writeFileSync(video, '0123456789');
  server = await serveGui(hub, 0, () => video);
  url = new URL(server.url);
});
afterAll(() => server.close());

async function fetchPath(path: string, headers = {}) {
  const request = get({ host: url.hostname, port: url.port, path, headers });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function connect(search: string, headers = {}) {
  const socket = new WebSocket(`ws://${url.host}/socket${search}`, { headers });
  await once(socket, 'open');
  return socket;
}

test('the page is served on loopback, under a strict policy', async () => {
  expect(url.hostname).toBe('127.0.0.1');
  const { status, headers } = await fetchPath(`/${url.search}`);
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toContain("default-src 'none'");
  expect(headers['content-security-policy']).not.toContain('unsafe');
});

test('the page, the video and the socket each need the token, our Host and our Origin', async () => {
  const wrong: [string, object][] = [
    ['', {}],
    [url.search.slice(0, -1), {}],
    [`${url.search.slice(0, -1)}%C3%A9`, {}],
    [url.search, { Host: `elsewhere.example:${url.port}` }],
    [url.search, { Origin: 'http://elsewhere.example' }],
    [url.search, { Origin: 'null' }],
  ];
  for (const [search, headers] of wrong) {
    for (const path of ['/', '/output.html', '/video'])
      expect((await fetchPath(path + search, headers)).status).toBe(403);
    await expect(connect(search, headers)).rejects.toThrow(/403/);
  }
});

test.each(['/../cli.js', '/..%2fcli.js', '/%2e%2e/cli.js', '/..\\cli.js'])(
  '%s finds nothing outside the GUI',
  async (path) => expect((await fetchPath(path + url.search)).status).toBe(404),
);

test('the chosen video is served in ranges', async () => {
  const range = (bytes: string) => fetchPath(`/video${url.search}`, { Range: `bytes=${bytes}` });
  expect(await range('2-4')).toMatchObject({ status: 206, body: '234' });
  expect(await range('8-')).toMatchObject({ status: 206, body: '89' });
  expect(await range('10-')).toMatchObject({ status: 416 });
});

test('a socket goes on working after messages that make no sense', async () => {
  hub.publish('lastControl', 'hello');
  const socket = await connect(url.search, { Origin: url.origin });
  for (const junk of ['text', Buffer.of(0xc1), Buffer.of(0xdd, 0, 9, 0, 0), encode([1])])
    socket.send(junk);
  socket.send(encode({ type: 'subscribe', topic: 'lastControl' }));
  const [message] = await once(socket, 'message');
  expect(decode(message)).toEqual({ type: 'update', topic: 'lastControl', value: 'hello' });
});
