import { type Disk, diskInMemory } from '../../../src/emulator/devices/memory-card/disk';
import { closingByte, encodeBlock } from '../../../src/emulator/devices/memory-card/wire';
import { Machine } from '../../../src/emulator/machine';

const [DIVIDER, ENABLE, PENDING, STARTED, COMMAND, DATA] = [0, 1, 2, 3, 4, 5].map(
  (word) => 0xe000_4000 + 4 * word,
);
const [COMMAND_TX, COMMAND_RX, DATA_TX, DATA_RX] = [1, 2, 4, 8];
const CARD = 0x4d44_0000;

function slot(disk?: Disk) {
  const machine = new Machine();
  if (disk) machine.memoryCard.insert(disk);
  machine.write32(DIVIDER, 1);
  const send = (unit: number, register: number, values: number[]) => {
    machine.write32(ENABLE, unit);
    for (const value of values) {
      machine.write32(register, value);
      machine.run(40);
    }
  };
  /** The response's bytes, and any words of data. */
  const command = (index: number, argument = 0, { bytes = 6, words = 0, spoil = 0 } = {}) => {
    const body = [0x40 | index, ...[24, 16, 8, 0].map((shift) => (argument >>> shift) & 255)];
    send(COMMAND_TX, COMMAND, [0xff, ...body, closingByte(body) ^ spoil]);
    const [response, data]: number[][] = [[], []];
    machine.write32(STARTED, 3);
    machine.write32(PENDING, COMMAND_RX | DATA_RX);
    for (let turn = 0; turn < 20 + words; turn++) {
      const wanted =
        (response.length < bytes ? COMMAND_RX : 0) | (data.length < words ? DATA_RX : 0);
      if (!wanted) break;
      machine.write32(ENABLE, wanted);
      machine.run(200);
      const full = machine.read32(PENDING) & wanted;
      if (full & COMMAND_RX) response.push(machine.read32(COMMAND));
      if (full & DATA_RX) data.push(machine.read32(DATA));
      machine.write32(PENDING, full);
    }
    return { response, data, word: Buffer.from([...response, 0, 0, 0, 0, 0]).readUInt32BE(1) };
  };
  const select = (offer = 0x30_0000) => {
    command(55);
    const { word } = command(41, offer);
    command(2, 0, { bytes: 17 });
    command(3);
    command(7, CARD);
    command(55, CARD);
    command(6, 2);
    return word;
  };
  const sendBlock = (levels: number[]) => {
    const digits = [...new Array(6).fill(15), ...levels].map((level) => level.toString(16));
    send(
      DATA_TX,
      DATA,
      digits
        .join('')
        .match(/.{8}/g)!
        .map((word) => parseInt(word, 16)),
    );
  };
  return { machine, command, select, sendBlock };
}

const numbered = () => Uint8Array.from({ length: 2048 }, (_, at) => at + (at >> 9));

test("both CRCs give the SD specification's examples", () => {
  expect([closingByte([0x40, 0, 0, 0, 0]), closingByte([0x51, 0, 0, 0, 0])]).toEqual([0x95, 0x55]);
  const crcBits = encodeBlock(new Uint8Array(512).fill(255), 1).slice(-17, -1);
  expect(crcBits.reduce((crc, level) => 2 * crc + (level & 1), 0)).toBe(0x7fa1);
});

test('a byte takes eight clocks to send, and an empty slot never answers', () => {
  const { machine, command } = slot();
  machine.write32(ENABLE, COMMAND_TX);
  machine.write32(COMMAND, 0xff);
  machine.run(31);
  expect(machine.read32(PENDING)).toBe(COMMAND_TX);
  machine.run(1);
  expect([machine.read32(PENDING), command(8, 0x1aa).response]).toEqual([0, []]);
});

test('a card is identified and selected, and then gives its blocks', () => {
  const { command, select } = slot(diskInMemory(numbered()));
  expect(command(8, 0x1aa).response).toEqual([8, 0, 0, 1, 0xaa, 0x13]);
  expect(select() >>> 30).toBe(0b10);
  const { data } = command(17, 1024, { words: 130 });
  expect([data[0], data[127]]).toEqual([0x0203_0405, 0xfeff_0001]);
  expect(command(17, 2048).word >>> 31).toBe(1);
});

test.each([
  [0, 0x77],
  [1, 1],
])('a written block with %d wrong bits leaves %d', (wrong, first) => {
  const image = numbered();
  const { command, select, sendBlock } = slot(diskInMemory(image));
  select();
  command(24, 512);
  const levels = encodeBlock(new Uint8Array(512).fill(0x77), 4);
  levels[99] ^= wrong;
  sendBlock(levels);
  expect([image[511], image[512], image[1024]]).toEqual([255, first, 2]);
});

test('a command with a bad CRC gets no response, and is reported in the next', () => {
  const { command, select } = slot(diskInMemory(numbered()));
  select();
  expect(command(13, CARD, { spoil: 2 }).response).toEqual([]);
  expect([command(13, CARD).word, command(13, CARD).word]).toEqual([0x80_0900, 0x900]);
});

test('a large card is addressed in blocks, by a host that says it can', () => {
  const read = jest.fn(() => new Uint8Array(512));
  const { command, select } = slot({ blockCount: 2 ** 24, read, write: () => false });
  expect([select() >>> 30, select(0x4030_0000) >>> 30]).toEqual([0, 0b11]);
  command(17, 9_000_000, { words: 130 });
  expect(read).toHaveBeenCalledWith(9_000_000);
});
