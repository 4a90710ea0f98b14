import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { synthesizeBeat } from '../../../src/station/audio/built-in-beat';
import { amplitudeAt } from './signals';

test('any stretch of the beat equals the same stretch of a longer one', () => {
  const stretch = [fc.nat(2 ** 33), fc.nat(7000), fc.nat(300)] as const;
  fc.assert(
    fc.property(...stretch, (position, skip, frames) => {
      const whole = synthesizeBeat(position, skip + frames);
      expect(synthesizeBeat(position + skip, frames)).toEqual(whole.slice(skip * 2));
    }),
    { numRuns: 20 },
  );
});

test('the beat has the same bits on every host', () => {
  const hash = createHash('sha256').update(synthesizeBeat(0, 48_000)).digest('hex');
  expect(hash.slice(0, 16)).toBe('9534271a4d9de09c');
});

test('the beat has a kick, chords and a lead, and never clips', () => {
  const bar = synthesizeBeat(0, 96_000);
  const at = (seconds: number) => bar.subarray(seconds * 96_000, seconds * 96_000 + 9600);
  expect(amplitudeAt(at(0.0625), 52)).toBeGreaterThan(0.2);
  expect(amplitudeAt(at(0.375), 220)).toBeGreaterThan(0.08);
  expect(amplitudeAt(at(0), 880)).toBeGreaterThan(0.08);
  expect(bar.every((sample) => Math.abs(sample) < 32_000)).toBe(true);
});
