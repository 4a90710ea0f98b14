import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openCard } from '../../src/station/storage/card';
import { VirtualLan } from '../../src/station/lan/virtual-lan';
import { Bench } from '../support/firmware';
import { scratchFolder } from '../support/scratch-folder';

function example(name: string, seconds = 0) {
  const bench = new Bench().startExample(name);
  bench.run(seconds);
  benches.push(bench);
  return bench;
}

const benches: Bench[] = [];
afterEach(() => expect(benches.splice(0).flatMap(({ warnings }) => warnings)).toEqual([]));

const pixelsAt = ({ machine }: Bench, ...points: number[][]) =>
  points.map(([x, y]) => machine.vga.capture()!.pixels[640 * y + x]);

test('hello', () => {
  expect(example('hello').run(0.1)).toBe('Hello from board M1, SoC 1.3, at 80 MHz\n');
});

test('uart', () => {
  const bench = example('uart', 0.1);
  bench.machine.uart.receive(Buffer.from('mist 1\r'));
  expect(bench.run(0.1)).toBe('MIST 1\n');
});

test('timer', () => {
  const bench = example('timer');
  expect([bench.run(0.6), bench.machine.sysctl.leds]).toEqual(['tick 1\ntick 2\n', 2]);
  bench.machine.sysctl.setButton(2, true);
  expect(bench.run(0.1)).toBe('buttons 4\n');
});

test.each([
  ['midi', 'midi', '90\n3c\n64\n'],
  ['dmx', 'dmx', 'channel 1: 60\nchannel 2: 120\nchannel 3: 180\nchannel 4: 240\n'],
  ['sound', 'audio', 'Codec 4e534350\nPeak 8000\n'],
] as const)('%s, with its loop-back cable', (name, cable, printed) => {
  const bench = example(name);
  bench.machine.cables.plug(cable);
  expect(bench.run(0.3)).toBe(printed);
});

test('infrared', () => {
  const bench = example('infrared');
  bench.machine.infrared.send({ address: 3, command: 100 });
  expect(bench.run(0.1)).toBe('address 3, command 100, toggle 1\n');
});

test('usb', () => {
  const bench = example('usb', 0.001);
  bench.machine.usb.midi([0xb0, 7, 99]);
  bench.machine.usb.key(4, true);
  bench.machine.usb.mouse({ dx: -5, dy: 6 });
  expect(bench.run(0.1)).toBe('MIDI b0 7 99\nmodifiers 00, key 04\nbuttons 0, moved -5 6\n');
});

test('vga', () => {
  const bench = example('vga');
  expect(bench.run(0.5)).toBe('Monitor: Mistdeck\n');
  const barAt = () => bench.machine.vga.capture()!.pixels.findIndex(Boolean);
  const before = barAt();
  bench.run(10 / bench.machine.vga.refreshRate);
  expect(barAt() - before).toBe(40);
});

test('tmu', () => {
  const bench = example('tmu');
  expect(bench.run(0.2)).toBe('Drawn\n');
  expect(pixelsAt(bench, [0, 0], [320, 240])).toEqual([0xf800, 0x8410]);
});

test('pfpu', () => {
  expect(example('pfpu').run(0.1)).toBe('0 2 5 7 10 with 0 collisions and 0 stray writes\n');
});

test('camera', () => {
  expect(example('camera').run(0.5)).toBe('No signal\n');
  const bench = example('camera');
  bench.machine.videoIn.connect('ntsc');
  expect(bench.run(0.5)).toBe('243 lines\n');
  const bars = pixelsAt(bench, ...[0, 1, 2, 3, 4, 5, 6, 7].map((bar) => [80 * bar + 40, 99]));
  expect(bars.map((pixel) => pixel & 0x8410)).toEqual([
    0x8410, 0x8400, 0x410, 0x400, 0x8010, 0x8000, 0x10, 0,
  ]);
});

test('flash', () => {
  const bench = example('flash');
  expect(bench.run(1)).toBe('32 MiB of flash\nRun 1\n');
  expect(bench.startExample('flash').run(1)).toContain('Run 2');
});

test('card', () => {
  expect(example('card').run(0.1)).toBe('No card\n');
  const [bench, folder] = [example('card'), scratchFolder()];
  writeFileSync(join(folder, 'A long name.text'), 'abc');
  bench.machine.memoryCard.insert(openCard(folder).disk);
  expect(bench.run(0.2)).toBe('1. ALONGN~1.TEX, 3 bytes\nWritable\n');
});

test('ethernet', () => {
  const bench = example('ethernet');
  const lan = new VirtualLan((frame) => bench.machine.ethernet.receive(frame));
  bench.machine.ethernet.onTransmit = (frame) => lan.fromBoard(frame);
  Object.assign(lan, { onDatagram: jest.fn(), onPingReply: jest.fn() });
  expect(bench.run(0.3)).toBe('PHY 0022, link up\n');
  lan.ping(5);
  lan.sendDatagram({ fromPort: 9, toPort: 7777, payload: Buffer.from('echo') });
  bench.run(0.1);
  expect(lan.onPingReply).toHaveBeenCalledWith(5);
  expect(lan.onDatagram).toHaveBeenCalledWith({
    fromPort: 7777,
    toPort: 9,
    payload: Buffer.from('echo'),
  });
});

test('texture_core', () => {
  const bench = new Bench({ textureCore: true }).startExample('texture_core');
  benches.push(bench);
  expect(bench.run(1)).toBe('Drawn\n');
  const [sky, wood] = pixelsAt(bench, [20, 20], [320, 280]);
  expect(sky).toBe(0x0086);
  expect(wood >> 11).toBeGreaterThan(11);
  expect(new Bench().startExample('texture_core').run(0.1)).toMatch(/has no texture core/);
});

test('fml_meter', () => {
  expect(example('fml_meter').run(0.1)).toBe('0 bursts in 0 cycles, 0 captured\n');
});

test('faults', () => {
  expect(example('faults').run(0.1)).toMatch(
    /^The locked ROM holds 1\n\nFault: data bus error at 0x4000\w{4}\n$/,
  );
});
