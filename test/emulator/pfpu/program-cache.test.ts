import { ProgramCache } from '../../../src/emulator/pfpu/program-cache';

describe('ProgramCache', () => {
  it('finds a program by its content, even after its memory has changed', () => {
    const cache = new ProgramCache(() => ({}));
    const memory = Int32Array.of(1, 2, 3);
    const first = cache.lookUp(memory);
    memory[1] = 9;
    expect(cache.lookUp(memory)).not.toBe(first);
    expect(cache.lookUp(Int32Array.of(1, 2, 3))).toBe(first);
  });

  it('tells apart programs with the same hash', () => {
    const cache = new ProgramCache(() => ({}));
    expect(cache.lookUp(Int32Array.of(1, 0))).not.toBe(cache.lookUp(Int32Array.of(0, 0x0100_0193)));
  });

  it('forgets the least recently used', () => {
    const cache = new ProgramCache(() => ({}));
    const [used, unused] = [1, 2].map((word) => cache.lookUp(Int32Array.of(word)));
    for (let word = 3; word < 1000; word++) {
      cache.lookUp(Int32Array.of(word));
      expect(cache.lookUp(Int32Array.of(1))).toBe(used);
    }
    expect(cache.lookUp(Int32Array.of(2))).not.toBe(unused);
  });
});
