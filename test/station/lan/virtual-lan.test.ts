import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { BOARD_IP, HOST_IP, HOST_MAC } from '../../../src/station/lan/addresses';
import * as packets from '../../../src/station/lan/packets';
import { servedFolder } from '../../../src/station/lan/served-folder';
import { UdpForwarding } from '../../../src/station/lan/udp-forwarding';
import { VirtualLan } from '../../../src/station/lan/virtual-lan';
import { scratchFolder } from '../../support/scratch-folder';

const { buildFrame, buildIp, buildUdp, EtherType, parseFrame, parseIp, parseUdp } = packets;
const BOARD_MAC = 0x10e2_d500_0001;
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

function connect(files?: (name: string) => Uint8Array | undefined) {
  const received: Buffer[] = [];
  const delays: number[] = [];
  const lan = new VirtualLan((frame, delay) => {
    received.push(Buffer.from(frame));
    delays.push(delay);
  }, files);
  const send = (type: number, payload: Buffer) =>
    lan.fromBoard(buildFrame({ to: HOST_MAC, from: BOARD_MAC, type, payload }));
  const nextDatagram = () =>
    received.length && parseUdp(parseIp(parseFrame(received.shift()!)!.payload)!.payload);
  const ask = (toPort: number, payload: Buffer, fromPort = 7000) => {
    send(EtherType.ip, buildIp(buildUdp(BOARD_IP, HOST_IP, { fromPort, toPort, payload })));
    return nextDatagram() || undefined;
  };
  return { lan, received, delays, send, ask, nextDatagram };
}

test('ARP is answered for the host, and not for other addresses', () => {
  const { send, received } = connect();
  for (const last of ['0e', '2b'])
    send(
      EtherType.arp,
      hex(`0001 0800 0604 0001 10e2d5000001 c0a8002a 000000000000 c0a800${last}`),
    );
  expect(received).toEqual([
    hex(
      '10e2d5000001 02000000000e 0806 0001 0800 0604 0002 02000000000e c0a8000e 10e2d5000001 c0a8002a',
    ),
  ]);
});

test('a ping is echoed', () => {
  const { send, received } = connect();
  send(
    EtherType.ip,
    buildIp({ from: BOARD_IP, to: HOST_IP, protocol: 1, payload: hex('0800 969a 0001 0002 6162') }),
  );
  expect(received[0].subarray(14)).toEqual(
    hex('4500 001e 0000 4000 4001 b956 c0a8000e c0a8002a 0000 9e9a 0001 0002 6162'),
  );
});

test.each([
  [[53, 1, 1], 2],
  [[53, 1, 3, 50, 4, 192, 168, 0, 42], 5],
  [[53, 1, 3, 50, 4, 192, 168, 0, 7], 6],
])('DHCP options %j get a reply of type %d', (options, type) => {
  const request = Buffer.concat([
    hex('01010600 cafef00d'),
    Buffer.alloc(228),
    hex('63825363'),
    Buffer.from([0, ...options, 255]),
  ]);
  const { payload, toPort } = connect().ask(67, request, 68)!;
  expect([toPort, payload.readUInt32BE(4), payload[242]]).toEqual([68, 0xcafe_f00d, type]);
  expect(payload.readUInt32BE(16)).toBe(type === 6 ? 0 : BOARD_IP);
});

test.each([
  [0, ''],
  [1024, ''],
  [1300, ''],
  [5000, 'blksize\x001024\0tsize\x000\0'],
])('TFTP delivers %d bytes', (size, options) => {
  const file = Buffer.from(Array.from({ length: size }, (_, at) => at % 251));
  const { ask } = connect((name) => (name === 'boot.bin' ? file : undefined));
  const blocks: Buffer[] = [];
  for (let reply = ask(69, Buffer.from(`\0\x01boot.bin\0octet\0${options}`)); reply;) {
    const isData = reply.payload[1] === 3;
    if (isData) blocks.push(reply.payload.subarray(4));
    reply = ask(reply.fromPort, Buffer.from([0, 4, 0, isData ? reply.payload[3] : 0]));
  }
  expect(Buffer.concat(blocks)).toEqual(file);
  expect(blocks).toHaveLength(Math.floor(size / (options ? 1024 : 512)) + 1);
});

test('TFTP takes far longer over the first block than over the second', () => {
  const { ask, delays } = connect(() => new Uint8Array(2000));
  const first = ask(69, Buffer.from('\0\x01boot.bin\0octet\0'))!;
  ask(first.fromPort, Buffer.from([0, 4, 0, 1]));
  expect(delays[0] - delays[1]).toBeGreaterThan(0.001);
});

test('TFTP refuses missing files and writes', () => {
  const { ask } = connect();
  const codes = ['\0\x01a\0octet\0', '\0\x02a\0octet\0'].map((request) =>
    ask(69, Buffer.from(request))!.payload.readUInt32BE(),
  );
  expect(codes).toEqual([0x5_0001, 0x5_0002]);
});

test('a served folder gives nothing from outside itself', () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'served'));
  writeFileSync(join(folder, 'private'), 'no');
  writeFileSync(join(folder, 'served', '..a'), 'yes');
  symlinkSync(join(folder, 'private'), join(folder, 'served', 'link'));
  const files = servedFolder(join(folder, 'served'));
  const names = ['/..a', '../private', 'link', '', join(folder, 'private')];
  expect(names.map((name) => files(name)?.toString())).toEqual([
    'yes',
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
});

test('a forwarded port finds the board by ARP, and carries its answer back', async () => {
  const { lan, send, ask, received, nextDatagram } = connect();
  const forwarding = new UdpForwarding(lan);
  const client = createSocket('udp4').bind(0, '127.0.0.1');
  try {
    client.send('question', await forwarding.open({ hostPort: 0, boardPort: 4444 }), '127.0.0.1');
    while (received.length === 0) await new Promise((resolve) => setTimeout(resolve, 5));
    expect(parseFrame(received.shift()!)!.type).toBe(EtherType.arp);
    send(EtherType.arp, hex('0001 0800 0604 0002 10e2d5000001 c0a8002a 02000000000e c0a8000e'));
    const question = nextDatagram() as packets.Datagram;
    expect([question.toPort, question.payload.toString()]).toEqual([4444, 'question']);
    ask(question.fromPort, Buffer.from('answer'), 4444);
    expect(String((await once(client, 'message'))[0])).toBe('answer');
  } finally {
    client.close();
    forwarding.close();
  }
});

test('whatever the guest sends, any answer is a well-formed frame', () => {
  const { send, ask, received } = connect(() => new Uint8Array(2000));
  const bytes = fc.uint8Array({ maxLength: 300, size: 'max' }).map((array) => Buffer.from(array));
  fc.assert(
    fc.property(bytes, fc.nat(6), (noise, op) => {
      for (const type of Object.values(EtherType)) send(type, noise);
      const answers = [
        ask(67, Buffer.concat([hex('01'), noise])),
        ask(69, Buffer.concat([Buffer.from([0, op]), noise])),
      ];
      expect(answers.every((answer) => !answer || answer.payload.length >= 4)).toBe(true);
      expect(received).toEqual([]);
    }),
  );
});
