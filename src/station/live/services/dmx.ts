import { DmxInput } from '../../inputs/dmx/dmx-input';
import { DmxOutput } from '../../inputs/dmx/dmx-output';
import { listSerialPorts } from '../../inputs/dmx/serial-widget';
import type { Service } from '../context';
import { publishChanges } from '../publish-changes';

const CHANNELS = 512;

/** DMX in and out. The desk joins the input, highest value first, and goes through the board. */
export const dmxService: Service = ({ hub, settings, stage, every, onClose }) => {
  const desk = new Uint8Array(CHANNELS);
  let received: Uint8Array = new Uint8Array(CHANNELS);
  let merged: Uint8Array = received;
  let sent: Uint8Array = received;

  function merge(): void {
    const channels = desk.map((value, index) => Math.max(value, received[index]));
    if (Buffer.compare(channels, merged) !== 0) stage.input({ type: 'dmx', channels });
    merged = channels;
  }

  const input = new DmxInput((channels) => {
    received = channels;
    merge();
  });
  const output = new DmxOutput();
  settings.watchField('dmx', (chosen) => {
    input.configure(chosen.input);
    output.configure(chosen.output);
    if (chosen.input.protocol === 'off') received = new Uint8Array(CHANNELS);
    merge();
  });
  onClose(() => Promise.all([input.close(), output.close()]));

  // The lights keep their last look while the board is being replaced.
  stage.on('stepped', ({ dmxOut, frames }) => {
    if (frames.some(({ report }) => report.slot !== null)) sent = dmxOut;
    output.send(sent);
  });
  every(
    100,
    publishChanges(hub, 'dmxStatus', () => ({ input: input.status(), output: output.status() })),
  );
  every(
    50,
    publishChanges(hub, 'dmxChannels', () => ({ input: merged, output: sent, desk })),
  );

  hub.handle({
    'dmx.serialPorts': async () => (await listSerialPorts()).map(({ path }) => path),
    'dmx.desk': ({ channel, value }) => {
      desk[channel - 1] = value;
      merge();
    },
    'dmx.clearDesk': () => {
      desk.fill(0);
      merge();
    },
  });
};
