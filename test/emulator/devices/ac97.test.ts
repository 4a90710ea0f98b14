import { Irq } from '../../../src/emulator/interrupts';
import { Machine } from '../../../src/emulator/machine';
import { takeInterrupt } from '../../support/board';

const AC97 = 0xe000_5000;
const [PLAYBACK, RECORD] = [AC97 + 0x10, AC97 + 0x20];
const BUFFER = 0x4000_1000;
const SAMPLE_CYCLES = 80e6 / 48_000;

function codec(machine: Machine, register: number, value?: number) {
  machine.write32(AC97 + 4, register);
  machine.write32(AC97 + 8, value ?? 0);
  machine.write32(AC97, value === undefined ? 1 : 3);
  machine.run(5000);
  return machine.read32(AC97 + 12);
}

function startDma(machine: Machine, channel: number, samples: number) {
  machine.write32(channel + 4, BUFFER);
  machine.write32(channel + 8, 4 * samples);
  machine.write32(channel, 1);
}

test('codec registers are read and written through the link, with an interrupt for each step', () => {
  const machine = new Machine();
  expect([0x00, 0x7c, 0x7e].map((register) => codec(machine, register))).toEqual([
    0x0d50, 0x4e53, 0x4350,
  ]);
  expect([takeInterrupt(machine, Irq.ac97Request), takeInterrupt(machine, Irq.ac97Reply)]).toEqual([
    true,
    true,
  ]);
  codec(machine, 0x02, 0xffff);
  expect([machine.read32(AC97) & 1, takeInterrupt(machine, Irq.ac97Reply)]).toEqual([0, false]);
  expect(codec(machine, 0x02)).toBe(0x9f1f);
});

test('recording fills its buffer at 48 kHz and then interrupts', () => {
  const machine = new Machine();
  let next = 0;
  machine.ac97.input = (samples) => samples.forEach((_, at) => (samples[at] = next++));
  codec(machine, 0x1c, 0);
  startDma(machine, RECORD, 300);
  machine.run(150 * SAMPLE_CYCLES);
  expect([machine.read32(RECORD + 8), takeInterrupt(machine, Irq.ac97Record)]).toEqual([
    600,
    false,
  ]);
  machine.run(150 * SAMPLE_CYCLES);
  expect(takeInterrupt(machine, Irq.ac97Record)).toBe(true);
  expect([machine.read32(BUFFER + 4 * 299), machine.read32(BUFFER + 4 * 300)]).toEqual([
    (598 << 16) | 599,
    0,
  ]);
});

test.each([
  [0x8000, 0],
  [0x0000, 0x2000_2000],
  [0x0f04, 0x7fff_3fda],
])('record gain %d gives %d', (gain, word) => {
  const machine = new Machine();
  machine.ac97.input = (samples) => samples.fill(0x2000);
  codec(machine, 0x1c, gain);
  startDma(machine, RECORD, 1);
  machine.run(5000);
  expect(machine.read32(BUFFER)).toBe(word);
});

test('playback reaches the host in order, in true time under the turbo clock', () => {
  const machine = new Machine({ clock: 'turbo' });
  const heard: number[] = [];
  machine.ac97.onOutput = (samples) => heard.push(...samples);
  machine.write32(BUFFER + 4 * 479, 0x0001_ffff);
  startDma(machine, PLAYBACK, 480);
  machine.run(machine.cyclesPerSecond / 100 - 1);
  expect(takeInterrupt(machine, Irq.ac97Playback)).toBe(false);
  machine.run(1);
  expect([takeInterrupt(machine, Irq.ac97Playback), heard.length, heard.slice(-2)]).toEqual([
    true,
    960,
    [1, -1],
  ]);
});
