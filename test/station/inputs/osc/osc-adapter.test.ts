import fc from 'fast-check';
import { toBuffer } from 'osc-min';
import { FloodGate } from '../../../../src/station/inputs/flood-gate';
import { OscAdapter, type OscCommand } from '../../../../src/station/inputs/osc/osc-adapter';
import { oscSettingsSchema } from '../../../../src/station/inputs/settings';
import { until } from '../../../support/until';
import { freePort, loopbackSocket } from '../loopback';

let adapter: OscAdapter;
let commands: OscCommand[];
let port: number;
let sender: Awaited<ReturnType<typeof loopbackSocket>>;

const encode = (packet: unknown) => Buffer.from(toBuffer(packet as string).buffer);
const message = (address: string, ...args: unknown[]) => encode({ address, args });
const integer = (value: number) => ({ type: 'integer', value });

async function send(packet: Uint8Array) {
  const seen = () => adapter.status().activity.received + adapter.status().activity.rejected;
  const before = seen();
  await sender.send(packet, port);
  await until(() => seen() > before);
  return commands.splice(0);
}

beforeEach(async () => {
  [commands, port, sender] = [[], await freePort(), await loopbackSocket()];
  adapter = new OscAdapter((command) => commands.push(command));
  adapter.configure(oscSettingsSchema.parse({ enabled: true, port }));
  await until(() => adapter.status().state === 'ready');
});
afterEach(() => {
  adapter.close();
  return sender.close();
});

test("it is off by default, on loopback and Flickernoise's port", () => {
  expect(oscSettingsSchema.parse({})).toEqual({ enabled: false, address: '127.0.0.1', port: 4444 });
  expect(adapter.status().message).toBe(`Listening on 127.0.0.1:${port} (this computer only)`);
  adapter.configure(oscSettingsSchema.parse({}));
  expect(adapter.status().state).toBe('off');
});

const effect = (effect: object) => [{ type: 'effect', effect }];
const input = (control: object, value: number) => [
  { type: 'input', event: { control: { kind: 'osc', ...control }, value } },
];

test.each([
  ['/patch', [integer(67)], input({ address: '/patch', argument: 3 }, 1)],
  ['/variable', [integer(2), 0.5], [{ type: 'oscVariable', index: 2, value: 0.5 }]],
  ['/osd', ['Grüße <b>'], [{ type: 'text', text: 'Grüße <b>' }]],
  ['/mistdeck/action/next', [], effect({ type: 'action', action: 'next' })],
  ['/mistdeck/action/next', [0], []],
  ['/mistdeck/level/master', [7], effect({ type: 'level', level: 'master', value: 1 })],
  ['/mistdeck/variable/zoom', [1.5], effect({ type: 'variable', name: 'zoom', value: 1.5 })],
  ['/mistdeck/patch', ['Ridges'], effect({ type: 'patch', patch: 'Ridges' })],
  ['/1/fader1', [0.25], input({ address: '/1/fader1' }, 0.25)],
  ['/1/toggle', [false], input({ address: '/1/toggle' }, 0)],
])('%s %j', async (address, args, expected) => {
  expect(await send(message(address, ...args))).toEqual(expected);
});

test('/midi joins the MIDI stream, with or without a port number', async () => {
  for (const bytes of ['\0\x90\x3c\x40', '\x90\x3c\x40\0'])
    expect(await send(Buffer.from(`/midi\0\0\0,m\0\0${bytes}`, 'latin1'))).toEqual([
      { type: 'midi', bytes: Uint8Array.of(0x90, 0x3c, 0x40) },
    ]);
});

test('a bundle acts whole or not at all', async () => {
  const good = { address: '/osd', args: ['a'] };
  const bundle = (...elements: object[]) => encode({ timetag: [0, 1], elements });
  expect(await send(bundle(good, good))).toHaveLength(2);
  expect(await send(bundle(good, { address: '/osd', args: [1] }))).toEqual([]);
  expect(await send(bundle(good, good).subarray(0, -4))).toEqual([]);
});

test('malformed packets change nothing', async () => {
  const packets = [
    message('/variable', integer(5), 1),
    message('/variable', integer(1), NaN),
    message('/mistdeck/variable/zoom', Infinity),
    message('/mistdeck/level/master', 'loud'),
    message('/mistdeck/unknown', 1),
    message('/osd', 'x'.repeat(2000)),
    message('/patch', integer(1)).subarray(0, -4),
    message('/osd', 'hello').subarray(0, -4),
    message('no-slash'),
    Buffer.from('/abc'),
    Buffer.from('/abc\0\0\0\0junk'),
    Buffer.from('#bundle\0\0\0\0\0\0\0\0\x01\xff\xff\xff\xfc', 'latin1'),
    ...fc.sample(fc.uint8Array({ minLength: 1, maxLength: 64 }), 30),
  ];
  for (const packet of packets) expect([packet, await send(packet)]).toEqual([packet, []]);
  expect(adapter.status().activity).toMatchObject({ received: 0, rejected: packets.length });
});

test('a port that is taken is waited for', async () => {
  const other = await loopbackSocket();
  port = other.port;
  adapter.configure(oscSettingsSchema.parse({ enabled: true, port }));
  await until(() => adapter.status().state === 'waiting');
  expect(adapter.status().message).toContain(`Another program is using port ${port}`);
  await other.close();
  await until(() => adapter.status().state === 'ready');
  expect(await send(message('/osd', 'back'))).toHaveLength(1);
});

test('a flood is cut off without shutting out another sender', () => {
  const gate = new FloodGate();
  const admitted = Array.from({ length: 5000 }, () => gate.admit('flood', 1, 0)).filter(Boolean);
  expect(admitted).toHaveLength(200);
  expect([gate.admit('desk', 1, 50), gate.admit('flood', 1, 100)]).toEqual([true, true]);
});
