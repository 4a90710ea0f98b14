// Needs Debian's liblo-tools.
import { execFileSync } from 'node:child_process';
import { OscAdapter, type OscCommand } from '../../../src/station/inputs/osc/osc-adapter';
import { oscSettingsSchema } from '../../../src/station/inputs/settings';
import { freePort } from '../../station/inputs/loopback';
import { until } from '../../support/until';

test("liblo's oscsend is understood", async () => {
  const port = await freePort();
  const commands: OscCommand[] = [];
  const adapter = new OscAdapter((command) => commands.push(command));
  adapter.configure(oscSettingsSchema.parse({ enabled: true, port }));
  const messages = [
    '/patch i 5',
    '/variable if 4 0.25',
    '/midi m 00b0077f',
    '/osd s Grüße',
    '/mistdeck/level/master d 0.5',
    '/mistdeck/variable/zoom h 2',
    '/mistdeck/action/next',
    '/pad T',
  ];
  try {
    await until(() => adapter.status().state === 'ready');
    for (const message of messages)
      execFileSync('oscsend', ['127.0.0.1', String(port), ...message.split(' ')]);
    await until(() => commands.length + adapter.status().activity.rejected === messages.length);
  } finally {
    adapter.close();
  }
  expect(commands).toEqual([
    {
      type: 'input',
      event: { control: { kind: 'osc', address: '/patch', argument: 5 }, value: 1 },
    },
    { type: 'oscVariable', index: 4, value: 0.25 },
    { type: 'midi', bytes: Uint8Array.of(0xb0, 7, 127) },
    { type: 'text', text: 'Grüße' },
    { type: 'effect', effect: { type: 'level', level: 'master', value: 0.5 } },
    { type: 'effect', effect: { type: 'variable', name: 'zoom', value: 2 } },
    { type: 'effect', effect: { type: 'action', action: 'next' } },
    { type: 'input', event: { control: { kind: 'osc', address: '/pad' }, value: 1 } },
  ]);
});
