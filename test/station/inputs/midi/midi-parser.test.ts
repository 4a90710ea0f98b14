import fc from 'fast-check';
import { MidiClock } from '../../../../src/station/inputs/midi/midi-clock';
import { describeMidi, encodeMidi } from '../../../../src/station/inputs/midi/midi-message';
import { MidiParser } from '../../../../src/station/inputs/midi/midi-parser';

const parse = (hex: string) => new MidiParser().push(Buffer.from(hex.replace(/ /g, ''), 'hex'));

test.each([
  [
    'a chord in running status, released by velocity 0',
    '90 3c64 4050 3c00 4000',
    ['note C3, velocity 100', 'note E3, velocity 80', 'note C3 released', 'note E3 released'],
  ],
  [
    'clock inside a controller',
    'b0 07 f8 7f 07 fe 00',
    ['Clock', 'controller 7 = 127', 'controller 7 = 0'],
  ],
  ['programs in running status', 'c0 05 06', ['program 5', 'program 6']],
  ['system exclusive, which ends running status', 'e0 0040 f0 7e7f0601 f7 0102', ['pitch bend 0']],
  ['a cable plugged in mid-message', '3c 64 90 3c 80 3c 40', ['note C3 released']],
  [
    'time code and song position',
    'f1 21 f2 1001 0000 fb',
    ['Song position 144', 'Clock: continue'],
  ],
])('%s', (_, hex, expected) => {
  expect(parse(hex).map((message) => describeMidi(message).replace('Channel 1: ', ''))).toEqual(
    expected,
  );
});

test('any bytes parse the same however they are cut, and encode back to the same messages', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), fc.nat(200), (bytes, cut) => {
      const messages = new MidiParser().push(bytes);
      const parser = new MidiParser();
      expect([...parser.push(bytes.slice(0, cut)), ...parser.push(bytes.slice(cut))]).toEqual(
        messages,
      );
      expect(messages.flatMap((message) => parser.push(encodeMidi(message)))).toEqual(messages);
    }),
  );
});

test('the clock gives a beat every 24 ticks from where the song is', () => {
  const clock = new MidiClock();
  let tick = 0;
  const beatsIn = (hex: string) =>
    parse(hex).flatMap((message, index) =>
      clock.receive(message, message.type === 'clock' ? tick++ / 50 : 0) ? [index] : [],
    );
  expect(beatsIn(`fa ${'f8'.repeat(50)}`)).toEqual([1, 25, 49]);
  expect(clock.bpm).toBeCloseTo(125);
  expect(beatsIn(`fc ${'f8'.repeat(30)}`)).toEqual([]);
  expect(beatsIn(`f2 0300 fb ${'f8'.repeat(10)}`)).toEqual([8]);
});
