import fc from 'fast-check';
import { MidiParser } from '../../../src/station/inputs/midi/midi-parser';
import { bindingSchema, type InputEvent } from '../../../src/station/mapping/bindings';
import {
  buttonEvent,
  dmxEvents,
  irEvent,
  keyEvent,
  midiEvent,
} from '../../../src/station/mapping/events';
import { Mapper } from '../../../src/station/mapping/mapper';

const midi = (hex: string) =>
  new MidiParser().push(Buffer.from(hex, 'hex')).flatMap((message) => midiEvent(message) ?? []);
const play = (mapper: Mapper, ...events: InputEvent[]) =>
  events.flatMap((event) => mapper.handle(event));
const mapperOf = (...pairs: [object, object][]) =>
  new Mapper(pairs.map(([control, target]) => bindingSchema.parse({ control, target })));
const patch = (name: string) => ({ kind: 'patch', patch: name });
const NEXT = { kind: 'action', action: 'next' } as const;
const KNOB = { kind: 'controller', controller: 7 };

test.each([
  ['key', [keyEvent('KeyA', true), keyEvent('KeyA', true), keyEvent('KeyA', false)]],
  ['note', midi('903c013c00')],
  ['controller', midi('b0077f0700')],
  ['program', midi('c005')],
  [
    'DMX channel',
    [
      ...dmxEvents(Uint8Array.of(0), Uint8Array.of(200)),
      ...dmxEvents(Uint8Array.of(200), Uint8Array.of(0)),
    ],
  ],
  ['OSC address', [{ control: { kind: 'osc', address: '/go' }, value: 1 }] as InputEvent[]],
  ['remote code', [irEvent(12)]],
  ['board button', [buttonEvent(1, true), buttonEvent(1, false)]],
])('a %s is learned without acting, then acts once a press', (_, press) => {
  const mapper = new Mapper();
  mapper.learn(NEXT);
  expect(play(mapper, keyEvent('Enter', false), ...midi('f8d040'))).toEqual([]);
  const binding = { control: press[0].control, target: NEXT };
  expect(play(mapper, ...press)).toEqual([{ type: 'learned', binding }]);
  expect(mapper.bindings).toEqual([bindingSchema.parse(binding)]);
  const action = { type: 'action', action: 'next' };
  expect(play(mapper, ...press, ...press)).toEqual([action, action]);
});

test('learning takes a control away from what it did before', () => {
  const mapper = mapperOf([KNOB, patch('a')]);
  mapper.learn(NEXT);
  play(mapper, ...midi('b30710'));
  expect(mapper.bindings.map(({ target }) => target)).toEqual([NEXT]);
});

test('a fader fires an action once as it passes the middle', () => {
  expect(play(mapperOf([KNOB, NEXT]), ...midi('b00730074007500760077f0760'))).toHaveLength(1);
});

test.each([
  ['absolute', 'b0077f0700', [-1, 3]],
  ['toggle', 'b0077f0700077f0700', [-1, 3]],
  ['relative', 'b0077f073f073f073f0741', [3, 1.016, -0.969, -1, 0.984]],
])('%s mode moves a variable over its range', (mode, hex, values) => {
  const mapper = mapperOf([KNOB, { kind: 'variable', name: 'zoom', min: 3, max: -1, mode }]);
  expect(play(mapper, ...midi(hex))).toEqual(
    values.map((value) => ({ type: 'variable', name: 'zoom', value: expect.closeTo(value) })),
  );
});

test('a binding on one MIDI channel ignores the others', () => {
  const mapper = mapperOf([
    { ...KNOB, channel: 2 },
    { kind: 'level', level: 'master' },
  ]);
  expect(play(mapper, ...midi('b0077fb10700'))).toEqual([
    { type: 'level', level: 'master', value: 0 },
  ]);
});

const stage = () =>
  mapperOf(
    [{ kind: 'key', code: 'KeyA' }, patch('a')],
    [{ kind: 'note', note: 60 }, patch('b')],
    [{ kind: 'ir', code: 1 }, patch('c')],
  );

test('held patches take turns, shut out the remote, and the last released stays', () => {
  const events = [keyEvent('KeyA', true), ...midi('903c40'), irEvent(1), ...midi('903c00')];
  expect(play(stage(), ...events, keyEvent('KeyA', false), irEvent(1))).toEqual([
    { type: 'held', patches: ['a'] },
    { type: 'held', patches: ['a', 'b'] },
    { type: 'held', patches: ['a'] },
    { type: 'held', patches: [] },
    { type: 'patch', patch: 'a' },
    { type: 'patch', patch: 'c' },
  ]);
});

test('All Notes Off releases notes and leaves keys', () => {
  const effects = play(stage(), keyEvent('KeyA', true), ...midi('903c40b07b00'));
  expect(effects.at(-1)).toEqual({ type: 'held', patches: ['a'] });
});

test('whatever was played, learned or unbound, nothing stays held after releaseAll', () => {
  const events = [keyEvent('KeyA', true), keyEvent('KeyA', false), ...midi('903c403c00913c40')];
  fc.assert(
    fc.property(fc.array(fc.constantFrom<unknown>(...events, 'learn', 'unbind')), (steps) => {
      const mapper = stage();
      for (const step of steps) {
        if (step === 'learn') mapper.learn({ kind: 'patch', patch: 'd' });
        else if (step === 'unbind') mapper.setBindings(mapper.bindings.slice(1));
        else mapper.handle(step as InputEvent);
      }
      mapper.releaseAll();
      expect(mapper.state.held).toEqual([]);
    }),
    { numRuns: 500 },
  );
});
