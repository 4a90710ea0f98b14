import { SerialTerminal } from '../../../src/station/workbench/terminal';
import { until } from '../../support/until';

test('it follows colours, erasing and bare line feeds, and answers a question about the cursor', async () => {
  const answers: string[] = [];
  const terminal = new SerialTerminal((text) => answers.push(text));
  Buffer.from('junk\r\x1b[K\x1b[1;31mé\x1b[0m <b>\n> \x1b[6n').forEach((byte) =>
    terminal.hear(byte),
  );
  terminal.flush();
  await until(() => terminal.version);
  expect(terminal.lines).toEqual([
    [{ text: 'é', colour: 1, bold: true }, { text: ' <b>' }],
    [{ text: '> ' }, { text: ' ', inverse: true }],
  ]);
  expect(answers).toEqual(['\x1b[2;3R']);
});
