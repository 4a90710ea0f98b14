import { Machine } from '../../../src/emulator/machine';

const [OUT, THRU, IN] = [0xe000_c000, 0xe000_c800, 0xe000_d000];
/** At 250,000 baud: 41 bits before the first channel, and 11 for each. */
const frameCycles = (channels: number) => 320 * (41 + 11 * channels);

function listen(machine: Machine) {
  const frames: number[][] = [];
  machine.dmxOut.onFrame = (levels) => frames.push([levels[0], levels[511]]);
  return frames;
}

test('the transmitter keeps 8 bits a channel, and repeats them 44 times a second', () => {
  const machine = new Machine();
  const frames = listen(machine);
  machine.write32(OUT, 0x123);
  machine.write32(OUT + 4 * 511, 200);
  machine.run(machine.cyclesPerSecond);
  expect(machine.read32(OUT)).toBe(0x23);
  expect(frames).toEqual(new Array(44).fill([0x23, 200]));
});

test('a frame takes its time on the wire; a short one leaves the other channels', () => {
  const machine = new Machine();
  machine.dmxIn.receive([1, 2, 3]);
  machine.dmxIn.receive([9]);
  const levels = () => [0, 4, 8].map((offset) => machine.read32(IN + offset));
  machine.run(frameCycles(3) - 1);
  expect(levels()).toEqual([0, 0, 0]);
  machine.run(1);
  machine.write32(IN, 77);
  expect(levels()).toEqual([1, 2, 3]);
  machine.run(frameCycles(1));
  expect(levels()).toEqual([9, 2, 3]);
  expect(() => machine.dmxIn.receive(new Uint8Array(513))).toThrow('at most 512');
});

test('thru sends what comes in, in place of the transmitter', () => {
  const machine = new Machine();
  const frames = listen(machine);
  machine.write32(OUT, 1);
  machine.write32(THRU, 3);
  machine.dmxIn.receive(new Uint8Array(512).fill(5));
  machine.run(3 * frameCycles(512));
  expect([machine.read32(THRU), frames]).toEqual([1, [[5, 5]]]);
});

test('a cable carries the output to the input while it is plugged in', () => {
  const machine = new Machine();
  const loop = (level: number) => {
    machine.write32(OUT + 40, level);
    machine.run(frameCycles(512));
    return machine.read32(IN + 40);
  };
  machine.cables.plug('dmx');
  expect(loop(7)).toBe(7);
  machine.cables.unplug('dmx');
  expect(loop(8)).toBe(7);
});
