import { MidiAdapter } from '../../../../src/station/inputs/midi/midi-adapter';
import type { MidiDriver } from '../../../../src/station/inputs/midi/midi-driver';
import { midiSettingsSchema } from '../../../../src/station/inputs/settings';

let plugged: string[];
let ports: Map<string, (bytes: Uint8Array) => void>;
let heard: string[];
let sent: string[];
let adapter: MidiAdapter;

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');
const play = (port: string, bytes: string) => ports.get(port)!(Buffer.from(bytes, 'hex'));
const driver: MidiDriver = {
  inputNames: () => plugged,
  outputNames: () => plugged,
  openInput(name, onBytes) {
    ports.set(name, onBytes);
    return { close: () => ports.delete(name) };
  },
  openOutput: (name) => ({ send: (bytes) => sent.push(`${name} ${hex(bytes)}`), close() {} }),
  close() {},
};

async function start(settings: object, load = () => Promise.resolve(driver)) {
  adapter = new MidiAdapter((_, bytes) => heard.push(hex(bytes)), load);
  adapter.configure(midiSettingsSchema.parse(settings));
  await jest.advanceTimersByTimeAsync(0);
}

beforeEach(() => {
  jest.useFakeTimers();
  [plugged, ports, heard, sent] = [['Keys 20:0', 'Pads 24:0'], new Map(), [], []];
});
afterEach(() => adapter.close());

test('two devices keep their own running status', async () => {
  await start({});
  play('Keys 20:0', '903c');
  play('Pads 24:0', 'b10710');
  play('Keys 20:0', '643e64f8');
  expect(heard).toEqual(['b10710', '903c64', '903e64', 'f8']);
  expect(adapter.status()).toMatchObject({
    state: 'ready',
    inputs: ['Keys', 'Pads'],
    activity: { received: 4, last: 'Channel 1: note D3, velocity 100' },
  });
});

test('unplugging releases held notes, and the device is found again under a new number', async () => {
  await start({ inputs: ['Keys'], output: 'Keys' });
  expect([...ports.keys()]).toEqual(['Keys 20:0']);
  play('Keys 20:0', '903c643e643c00');
  plugged = [];
  jest.advanceTimersByTime(1000);
  expect(heard.slice(3)).toEqual(['803e00']);
  expect(adapter.status().message).toContain('Keys is not plugged in');
  adapter.send(Uint8Array.of(0xf8));

  plugged = ['Keys 28:0'];
  jest.advanceTimersByTime(1000);
  play('Keys 28:0', 'c003');
  adapter.send(Uint8Array.of(0x90, 1, 2, 3, 4));
  expect([adapter.status().state, heard.at(-1)]).toEqual(['ready', 'c003']);
  expect(sent).toEqual(['Keys 28:0 900102', 'Keys 28:0 900304']);
});

test('a feedback loop is throttled, and leaves no note stuck', async () => {
  await start({});
  play('Keys 20:0', `903c64b0${'0101'.repeat(5000)}803c00`);
  expect(heard).toHaveLength(201);
  expect(heard.at(-1)).toBe('803c00');
});

test('a system without MIDI says so', async () => {
  await start({}, () => Promise.reject(new Error('MIDI is unavailable')));
  expect(adapter.status()).toMatchObject({ state: 'unavailable', message: 'MIDI is unavailable' });
});
