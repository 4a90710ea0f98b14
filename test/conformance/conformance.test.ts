// Cases recorded from a simulation of the board's Verilog, played against the built library.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Engine, Machine } from '../../src';
import { builtLibrary } from '../support/built-library';

const SLICE = 10_000;
const PATIENCE = 400_000_000;

function noise(length: number, seed: number) {
  const bytes = Buffer.alloc(length);
  let state = seed | 0;
  for (let at = 0; at < length; at += 4) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    bytes.writeInt32BE(state, at);
  }
  return bytes;
}

function stepsFor(machine: Machine) {
  const masked = (address: number, mask: number) => (machine.read32(address) & mask) >>> 0;
  const waitFor = (address: number, mask: number, value: number) => {
    const end = machine.cycles + PATIENCE;
    while (masked(address, mask) !== value && machine.cycles < end) machine.run(SLICE);
    expect(masked(address, mask)).toBe(value);
  };
  return {
    fill: (address, length, seed) => machine.writeBytes(address, noise(length, seed)),
    bytes: (address, base64) => machine.writeBytes(address, Buffer.from(base64, 'base64')),
    write: (address, value) => machine.write32(address, value),
    writes: (address, values) =>
      values.forEach((value, at) => machine.write32(address + 4 * at, value)),
    start: (pc) => machine.start(pc),
    waitClear: (address, mask) => waitFor(address, mask, 0),
    waitValue: (address, value) => waitFor(address, ~0, value),
    expect: (address, value, mask) =>
      expect([address, masked(address, mask)]).toEqual([address, value]),
    expectNear: (address, value, tolerance) =>
      expect(Math.abs(machine.read32(address) - value)).toBeLessThanOrEqual(tolerance),
    expectBytes(address, base64) {
      const wanted = Buffer.from(base64, 'base64');
      const found = Buffer.from(machine.readBytes(address, wanted.length));
      expect(found.toString('hex')).toBe(wanted.toString('hex'));
    },
    expectHash: (address, length, hash) =>
      expect(createHash('sha256').update(machine.readBytes(address, length)).digest('hex')).toBe(
        hash,
      ),
  };
}

describe.each(['lm32', 'lm32-timing', 'tmu', 'pfpu'])('%s', (suite) => {
  const text = gunzipSync(readFileSync(join(__dirname, 'cases', `${suite}.jsonl.gz`))).toString();
  const cases = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  describe.each<Engine>(['interpreter', 'jit'])('%s', (engine) => {
    test.each(cases)('$name', ({ steps }) => {
      const perform = stepsFor(new builtLibrary.Machine({ engine }));
      for (const [step, ...operands] of steps) perform[step](...operands);
    });
  });
});
