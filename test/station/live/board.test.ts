import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Opcode } from '../../../src/emulator/cpu/isa';
import { stockFlashImage, withBootHeader } from '../../../src/station/firmware/stock-flash';
import { PANE_NAMES } from '../../../src/station/workbench/messages';
import { buildElf } from '../../support/elf';
import { asm, assemble, print, RAM } from '../../support/lm32';
import { scratchFolder } from '../../support/scratch-folder';
import { until } from '../../support/until';
import { runStation } from './running-station';

const folder = scratchFolder();
function file(name: string, bytes: Uint8Array | string) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}
const code = (text: string) => assemble([print(text), asm.imm(Opcode.addi, 5, 5, 1), asm.halt]);
const elf = (text: string) =>
  buildElf(code(text), { symbols: { end: [RAM + code(text).length - 8, 8] } });

async function openView() {
  const station = await runStation([]);
  station.station.stage.stop();
  station.watch('board', ...PANE_NAMES);
  const { topics } = station;
  const terminal = () =>
    topics.boardTerminal?.map((line) => line.map(({ text }) => text).join('')).join('\n') ?? '';
  const prints = (text: string) => until(() => terminal().includes(text), 60);
  const says = (text: string) => until(() => topics.boardStatus?.text === text, 60);
  return { ...station, prints, says };
}

test('a rebuilt ELF is loaded again, with its breakpoints moved; a broken one is not', async () => {
  const { ask, topics, prints, says } = await openView();
  const image = file('a.elf', elf('one'));
  await ask('board.open', { image, hold: true });
  await ask('board.breakpoint', {
    address: await ask('board.locate', { place: 'end + 4' }),
    on: true,
  });
  await ask('board.move', { motion: 'continue' });
  await Promise.all([prints('one'), says('At a breakpoint')]);

  file('a.elf', elf('one').subarray(0, 90));
  await until(() => topics.board!.problem);
  expect(topics.board!.problem).toMatch(/^Not reloaded: .*a\.elf: truncated/);
  await ask('board.move', { motion: 'reverseStep' });
  await until(() => topics.boardCpu?.place === 'end');

  file('a.elf', elf('second'));
  await until(() => topics.boardCpu?.pc === RAM && !topics.board!.problem);
  expect(topics.boardCpu!.breakpoints).toEqual([
    { address: RAM + code('second').length - 4, place: 'end+0x4' },
  ]);
  await expect(ask('board.locate', { place: 'nowhere' })).rejects.toThrow('not a symbol');
});

test('it opens an .fbi, a flash image and its own snapshot, and refuses text', async () => {
  const { ask, topics, prints, says } = await openView();
  await ask('board.open', { image: file('a.fbi', withBootHeader(code('boxed'))) });
  await prints('boxed');
  await ask('board.open', {
    image: file('a.flash', stockFlashImage({ application: code('flashed') })),
  });
  await prints('flashed');
  const path = join(folder, 'a.mistsnap');
  await ask('board.snapshot', { path });
  await ask('board.open', { image: path, hold: true });
  await says('Paused');
  expect(topics.boardStatus!.cycles).toBeGreaterThan(0);
  await expect(ask('board.open', { image: file('a.txt', 'some notes') })).rejects.toThrow(
    'a.txt: text, not a program',
  );
  expect(topics.board!.setup!.image).toBe(path);
});

test("it runs to the TMU's job and the PFPU's run, and shows them", async () => {
  const { ask, topics, says } = await openView();
  const example = (name: string) =>
    topics.board!.examples.find((path) => path.endsWith(`${name}.bin`));
  await ask('board.open', { image: example('tmu'), hold: true });
  await ask('board.runTo', { event: 'tmu' });
  await says('At a TMU job');
  await until(() => topics.boardTmu?.columns === 1);
  expect(topics.boardTmu).toMatchObject({
    texture: { width: 2 },
    vertices: [0, 0, 1, 0, 0, 1, 1, 1],
  });

  await ask('board.open', { image: example('pfpu'), hold: true });
  await ask('board.runTo', { event: 'pfpu' });
  await until(() => topics.boardPfpu?.slots.length);
  expect(topics.boardPfpu!.slots[4]).toEqual({
    operation: 'R5 = FMUL R4, R3',
    latency: 7,
    write: 0,
  });
});
