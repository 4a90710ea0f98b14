import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Opcode } from '../../src/emulator/cpu/isa';
import { connectGdb } from '../support/gdb-client';
import { asm, assemble, exit, print, RAM } from '../support/lm32';
import { CLI, mistdeck } from '../support/mistdeck';
import { scratchFolder } from '../support/scratch-folder';
import { until } from '../support/until';

const image = join(scratchFolder(), 'count.bin');
/** Counts r3 up to 100,000, stores it at 0x40001000, prints, and spins. */
writeFileSync(
  image,
  assemble([
    asm.constant(4, 100_000),
    asm.imm(Opcode.addi, 3, 3, 1),
    asm.branch(Opcode.bne, 3, 4, -1),
    asm.constant(5, RAM + 0x1000),
    asm.imm(Opcode.sw, 3, 5, 0),
    print('done'),
    asm.halt,
  ]),
);

const children: ChildProcess[] = [];
afterEach(() => children.splice(0).forEach((child) => child.kill()));

async function start(...options: string[]) {
  const child = spawn(process.execPath, [CLI, 'run', image, '--gdb', '0', ...options]);
  children.push(child);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  const status = once(child, 'close').then(([code]) => code);
  await until(() => output.stderr.includes('\n'));
  const port = Number(
    /^mistdeck: waiting for GDB on 127\.0\.0\.1:(\d+)\n$/.exec(output.stderr)![1],
  );
  return { port, output, status };
}

test('a whole session: break, watch, interrupt, go back, load, and exit', async () => {
  const { port, output, status } = await start();
  (await connectGdb(port)).socket.end();
  const { ask, send, reply, socket } = await connectGdb(port);
  const place = async () => [await ask('p20'), await ask('p3')];
  expect(await ask('qSupported:swbreak+')).toContain('ReverseStep+;ReverseContinue+');
  expect(await place()).toEqual(['40000000', '00000000']);

  expect([await ask('Z0,40000010,4'), await ask('c')]).toEqual(['OK', 'S05']);
  expect(await place()).toEqual(['40000010', '000186a0']);
  expect([await ask('Z2,40001002,2'), await ask('vCont;c')]).toEqual(['OK', 'T05watch:40001002;']);
  expect([await ask('m40001000,4'), await ask('s'), await ask('m40001000,4')]).toEqual([
    '00000000',
    'S05',
    '000186a0',
  ]);

  send('c');
  await until(() => output.stdout === 'done');
  socket.write('\x03');
  expect(await reply()).toBe('S02');
  expect([await ask('bc'), await ask('bs'), await ask('m40001000,4')]).toEqual([
    'T05watch:40001002;',
    'S05',
    '00000000',
  ]);
  expect([await ask('bc'), await ask('bs'), await ask('bs')]).toEqual(['S05', 'S05', 'S05']);
  expect(await place()).toEqual(['40000008', '0001869f']);
  expect(await ask('bc')).toBe('T05replaylog:begin;');

  const code = assemble([exit(7)]);
  expect(await ask(`M40002000,${code.length.toString(16)}:${code.toString('hex')}`)).toBe('OK');
  expect([await ask('P20=40002000'), await ask('c')]).toEqual(['OK', 'W07']);
  expect([await status, output.stdout]).toEqual([7, 'done']);
});

test('a board that GDB detaches from runs on, and a port in use is refused', async () => {
  const { port, output, status } = await start('--until', 'done');
  expect(mistdeck(['run', image, '--gdb', `${port}`])).toMatchObject({
    status: 1,
    stderr: `mistdeck: port ${port} cannot serve GDB: another program is using it\n`,
  });
  const { ask } = await connectGdb(port);
  expect([await ask('Z0,40000010,4'), await ask('D')]).toEqual(['OK', 'OK']);
  expect([await status, output.stdout]).toEqual([0, 'done']);
});

test("a browser's request and a second GDB are turned away, and kill ends the run", async () => {
  const { port, status } = await start();
  const browser = (await connectGdb(port)).socket;
  browser.write('POST / HTTP/1.1\r\n\r\n$k#6b');
  await once(browser, 'close');
  const first = await connectGdb(port);
  expect(await first.ask('?')).toBe('S05');
  const second = await connectGdb(port);
  second.send('k');
  await once(second.socket, 'close');
  expect(await first.ask('vKill;a410')).toBe('OK');
  expect(await status).toBe(0);
});
