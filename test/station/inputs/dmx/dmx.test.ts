import fc from 'fast-check';
import { artNet } from '../../../../src/station/inputs/dmx/art-net';
import { DmxInput } from '../../../../src/station/inputs/dmx/dmx-input';
import { DmxOutput } from '../../../../src/station/inputs/dmx/dmx-output';
import { listeningPlan } from '../../../../src/station/inputs/dmx/network-protocol';
import { sacn } from '../../../../src/station/inputs/dmx/sacn';
import { SourceMerger } from '../../../../src/station/inputs/dmx/source-merger';
import { sendDmx, UsbProParser } from '../../../../src/station/inputs/dmx/usb-pro';
import { dmxSettingsSchema } from '../../../../src/station/inputs/settings';
import { until } from '../../../support/until';
import { freePort, loopbackSocket } from '../loopback';

const universe = (...levels: number[]) => new Uint8Array(512).map((_, at) => levels[at] ?? 0);

test('DMX is off by default, and stays on this computer', () => {
  expect(dmxSettingsSchema.parse({})).toMatchObject({
    input: { protocol: 'off', address: '127.0.0.1' },
    output: { protocol: 'off', address: '127.0.0.1', destination: '127.0.0.1' },
  });
});

describe.each([
  ['artnet', artNet],
  ['sacn', sacn],
])('%s', (name, protocol) => {
  let frames: Uint8Array[];
  let input: DmxInput;
  let settings: ReturnType<typeof dmxSettingsSchema.parse>;

  beforeEach(async () => {
    const line = { protocol: name, universe: 300, port: await freePort() };
    settings = dmxSettingsSchema.parse({ input: line, output: line });
    frames = [];
    input = new DmxInput((frame) => frames.push(frame));
    input.configure(settings.input);
    await until(() => input.status().state === 'ready');
  });
  afterEach(() => input.close());

  test('levels go out, come in, are repeated, and the spy names the channel', async () => {
    const output = new DmxOutput();
    output.configure(settings.output);
    output.send(Uint8Array.of(0, 0, 255));
    await until(() => input.status().activity.received >= 3).finally(() => output.close());
    expect(frames).toEqual([universe(0, 0, 255)]);
    expect(input.status()).toMatchObject({ lastChannel: 3, activity: { last: 'Channel 3 = 255' } });
  });

  test('cut packets, noise and other universes change nothing', async () => {
    const sender = await loopbackSocket();
    const whole = protocol.build(300, 0, universe(9));
    await sender.send(protocol.build(7, 0, universe(9)), settings.input.port!);
    const bad = [10, 17, 100, 126, whole.length - 1].map((length) => whole.slice(0, length));
    bad.push(...fc.sample(fc.uint8Array({ minLength: 1, maxLength: 600 }), 20));
    for (const packet of bad) await sender.send(packet, settings.input.port!);
    await until(() => input.status().activity.rejected === bad.length).finally(sender.close);
    expect(frames).toEqual([]);
    expect(input.status().message).toContain('universe 7 is arriving, but not 300');
  });

  test('no damage to a header throws or yields more than a universe', () => {
    fc.assert(
      fc.property(fc.nat(126), fc.nat(255), fc.nat(700), (at, byte, length) => {
        const bytes = Buffer.concat([protocol.build(1, 0, universe()), Buffer.alloc(80)]);
        bytes[at] = byte;
        const packet = protocol.parse(bytes.subarray(0, length));
        expect(typeof packet === 'string' || packet.levels.length <= 512).toBe(true);
      }),
    );
  });
});

test('a universe that the protocol lacks is refused in words', () => {
  const input = new DmxInput(() => undefined);
  input.configure(dmxSettingsSchema.parse({ input: { protocol: 'sacn', universe: 0 } }).input);
  expect(input.status().message).toBe('sACN has no universe 0: they run from 1 to 63999');
});

test('only a real interface is planned with broadcast or multicast', () => {
  const loopback = { name: 'lo', address: '127.0.0.1', broadcast: null };
  const cable = { name: 'eth0', address: '192.0.2.7', broadcast: '192.0.2.255' };
  const group = '239.255.1.44';
  expect(listeningPlan(sacn, loopback, 300)).toEqual([{ address: '127.0.0.1' }]);
  expect(sacn.everyone(loopback, 300)).toBe('127.0.0.1');
  expect(listeningPlan(sacn, cable, 300, 'linux')[1]).toEqual({ address: group, group });
  expect(listeningPlan(sacn, cable, 300, 'win32')).toEqual([{ address: '192.0.2.7', group }]);
  expect(listeningPlan(artNet, cable, 0, 'darwin')[1]).toEqual({ address: '192.0.2.255' });
});

test('desks merge by priority, then level; late packets and silent desks drop out', () => {
  const merger = new SourceMerger();
  const take = (source: string, now: number, levels: number[], fields = {}) => {
    const packet = { universe: 1, source, priority: 100, sequence: null, farewell: false };
    return merger.take(source, { ...packet, levels: Uint8Array.from(levels), ...fields }, now);
  };
  take('a', 0, [10, 200], { sequence: 255 });
  expect(take('a', 0, [1, 1], { sequence: 254 })).toBeNull();
  expect(take('b', 0, [50, 50])).toEqual(universe(50, 200));
  expect(take('c', 0, [1], { priority: 150 })).toEqual(universe(1));
  expect(take('c', 0, [255], { farewell: true })).toEqual(universe(50, 200));
  expect(take('a', 5000, [3], { sequence: 0 })).toEqual(universe(3));
});

test("a widget's frames are found among noise, however the bytes arrive", () => {
  const received = [0x7e, 5, 4, 0, 0, 0, 0x7e, 0xe7, 0xe7];
  const overrun = [0x7e, 5, 3, 0, 1, 0, 9, 0xe7];
  const bytes = [1, 0x7e, 5, 0xff, 0xff, ...received, ...overrun, ...received];
  const parser = new UsbProParser();
  const frame = universe(0x7e, 0xe7);
  expect(bytes.flatMap((byte) => parser.push(Uint8Array.of(byte)))).toEqual([
    'malformed',
    frame,
    'malformed',
    frame,
  ]);
  expect([...sendDmx(universe(7))].slice(0, 6)).toEqual([0x7e, 6, 1, 2, 0, 7]);
});

test('an Art-Net poll is answered with the universe that we want', async () => {
  const [desk, port] = [await loopbackSocket(), await freePort()];
  const input = new DmxInput(() => undefined);
  input.configure(
    dmxSettingsSchema.parse({ input: { protocol: 'artnet', universe: 0x123, port } }).input,
  );
  await until(() => input.status().state === 'ready');
  await desk.send(Buffer.from('Art-Net\0\0\x20\0\x0e\0\0'), port);
  await until(() => desk.heard.length > 0).finally(() => (input.close(), desk.close()));
  const [reply] = desk.heard;
  expect(reply.toString('latin1', 0, 14)).toBe('Art-Net\0\0\x21\x7f\0\0\x01');
  expect([reply[18], reply[19], reply[190]]).toEqual([1, 2, 3]);
});
