// Needs Debian's socat, whose pseudo-terminal stands in for the widget's serial port.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DmxInput } from '../../../src/station/inputs/dmx/dmx-input';
import { DmxOutput } from '../../../src/station/inputs/dmx/dmx-output';
import { dmxSettingsSchema } from '../../../src/station/inputs/settings';
import { until } from '../../support/until';
import { stop } from './programs';

const folder = mkdtempSync(join(tmpdir(), 'mistdeck-serial-'));
const line = { protocol: 'serial', path: join(folder, 'widget') };
const settings = dmxSettingsSchema.parse({ input: line, output: line });
let widget: ReturnType<typeof plugIn>;
let adapter: DmxInput | DmxOutput;

function plugIn() {
  const socat = spawn('socat', ['STDIO', `PTY,link=${line.path},rawer`]);
  const plugged = { socat, heard: '' };
  socat.stdout.on('data', (bytes) => (plugged.heard += bytes.toString('hex')));
  return plugged;
}

async function unplug() {
  await stop(widget.socat);
  await until(() => adapter.status().state === 'waiting');
}

afterEach(() => {
  adapter.close();
  return stop(widget.socat);
});
afterAll(() => rmSync(folder, { recursive: true }));

test('DMX comes in from a widget, before and after it is replugged', async () => {
  let level = 0;
  adapter = new DmxInput((channels) => (level = channels[1]));
  adapter.configure(settings.input);
  for (const sent of [100, 200]) {
    widget = plugIn();
    await until(() => widget.heard === '7e08010000e7');
    widget.socat.stdin.write(Uint8Array.of(0x7e, 5, 4, 0, 0, 0, 0, sent, 0xe7));
    await until(() => level === sent);
    await unplug();
    expect(level).toBe(sent);
  }
});

test('DMX goes out to a widget, before and after it is replugged', async () => {
  const output = (adapter = new DmxOutput());
  output.configure(settings.output);
  output.send(Uint8Array.of(1, 2, 3));
  const frame = `7e06010200010203${'00'.repeat(509)}e7`;
  for (let round = 0; round < 2; round++) {
    widget = plugIn();
    await until(() => widget.heard.length >= frame.length);
    expect(widget.heard.slice(0, frame.length)).toBe(frame);
    await unplug();
  }
});
