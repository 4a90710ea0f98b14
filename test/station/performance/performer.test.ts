import { synthesizeBeat } from '../../../src/station/audio/built-in-beat';
import { keyEvent } from '../../../src/station/mapping/events';
import type { BoardPatch } from '../../../src/station/performance/deck';
import { Performer } from '../../../src/station/performance/performer';
import type { PerformerNews } from '../../../src/station/performance/show-input';
import type { PlayerEvent } from '../../../src/station/player';
import { showSchema } from '../../../src/station/show/show';

const FRAME = 1600;
const SILENCE = new Int16Array(2 * FRAME);
const ONE_BEAT = Array.from({ length: 15 }, (_, frame) => synthesizeBeat(frame * FRAME, FRAME));
const compiled = () => ({ patch: { memoryBytes: 100 }, images: [] }) as unknown as BoardPatch;

function perform(names: string[], fields: object = {}) {
  const show = showSchema.parse({ setList: names.map((patch) => ({ patch })), ...fields });
  const patches = new Map<string, BoardPatch | Error | 'pending'>();
  const get = (ref: string) => {
    if (!patches.has(ref)) patches.set(ref, ref.startsWith('bad') ? new Error('no') : compiled());
    return patches.get(ref)!;
  };
  const news: PerformerNews[] = [];
  const performer = new Performer(show, { get }, (item) => news.push(item));
  const plays: string[] = [];
  let frame = 0;
  function run(frames = 1, before?: (frame: number) => void) {
    const events: PlayerEvent[] = [];
    for (const end = frame + frames; frame < end; frame++) {
      before?.(frame);
      for (const event of performer.step()) {
        events.push(event);
        if (event.type === 'play') plays.push(`${event.slots.join('+')}@${frame}`);
      }
      const listens = show.advance.mode === 'beat' && show.advance.beatSource === 'detected';
      performer.listen(listens ? ONE_BEAT[frame % 15] : SILENCE);
    }
    return events;
  }
  const act = (action: string) => performer.handle({ type: 'action', action });
  const key = (code: string, down: boolean) =>
    performer.handle({ type: 'input', event: keyEvent(code, down) });
  return { performer, patches, news, plays, run, act, key };
}

const manual = { advance: { mode: 'manual' } };
const keyTo = (code: string, patch: string) => ({
  control: { kind: 'key', code },
  target: { kind: 'patch', patch },
});

test('a timed set list moves on at the exact frame, and an entry may have its own time', () => {
  const setList = [{ patch: 'a' }, { patch: 'b', seconds: 0.5 }, { patch: 'c' }];
  const { run, plays } = perform([], { setList, advance: { seconds: 1 } });
  run(80);
  expect(plays).toEqual(['a@0', 'b@30', 'c@45', 'a@75']);
});

test('a lock stops the countdown, but not the performer', () => {
  const { run, plays, act } = perform(['a', 'b', 'c'], { advance: { seconds: 1 } });
  run(10);
  act('lock');
  run(50);
  act('previous');
  run(50);
  act('lock');
  run(31);
  expect(plays).toEqual(['a@0', 'c@60', 'a@140']);
});

test.each(['detected', 'tap', 'midi'])('it advances every 4 %s beats', (beatSource) => {
  const { run, plays, act, performer } = perform(['a', 'b'], {
    advance: { mode: 'beat', beats: 4, beatSource },
  });
  run(250, (frame) => {
    if (frame < 60 && frame % 15 === 0) act('tap');
    const pulses = Math.floor(((frame + 1) * 24) / 15) - Math.floor((frame * 24) / 15);
    performer.handle({ type: 'midi', bytes: new Uint8Array(pulses).fill(0xf8) });
  });
  const [earlier, last] = plays.slice(-2).map((play) => Number(play.split('@')[1]));
  expect(Math.abs(last - earlier - 60)).toBeLessThanOrEqual(1);
  expect(Math.abs(performer.bpm! - 120)).toBeLessThan(3);
});

test('a shuffle plays everything once before anything twice, in an order that the seed fixes', () => {
  const names = [...'abcdefghij'];
  const order = (seed: number) => {
    const { run, plays } = perform(names, { advance: { seconds: 0.1, shuffle: true, seed } });
    run(30);
    return plays.map((play) => play[0]);
  };
  expect(order(1).toSorted()).toEqual(names);
  expect(order(1)).toEqual(order(1));
  expect(order(1)).not.toEqual(order(2));
});

test('the next patch is on the board beforehand, so a switch is one message', () => {
  const { run, act } = perform(['a', 'b', 'c'], manual);
  run(5);
  act('next');
  expect(run()).toEqual([{ type: 'play', slots: ['b'], blendSeconds: 1.5, seconds: 30 }]);
});

test('a long set list never holds more than 32 patches on the board, nor unloads one in use', () => {
  const names = Array.from({ length: 50 }, (_, index) => `p${index}`);
  const loaded = new Set<string>();
  for (const event of perform(names, { advance: { seconds: 0.1 } }).run(160)) {
    if (event.type === 'load') loaded.add(event.slot);
    if (event.type === 'unload') loaded.delete(event.slot);
    if (event.type === 'play') expect(loaded).toContain(event.slots[0]);
    expect(loaded.size).toBeLessThanOrEqual(32);
  }
});

test('broken entries are passed over in either direction, and reported', () => {
  const { run, plays, act, news } = perform(['bad1', 'a', 'bad2', 'b'], manual);
  run();
  act('next');
  run();
  act('previous');
  run();
  expect(plays).toEqual(['a@0', 'b@1', 'a@2']);
  expect(news.filter(({ type }) => type === 'skipped')).toHaveLength(2);
  const hopeless = perform(['bad1', 'bad2']);
  hopeless.run(5);
  expect(hopeless.plays).toEqual([]);
});

test('the old patch plays until the new one has compiled; an edit is loaded over its slot', () => {
  const { run, plays, act, patches } = perform(['a', 'b'], manual);
  patches.set('b', 'pending');
  run();
  act('next');
  run(3);
  patches.set('b', compiled());
  run();
  expect(plays).toEqual(['a@0', 'b@4']);
  patches.set('b', compiled());
  expect(run()).toEqual([expect.objectContaining({ type: 'load', slot: 'b' })]);
});

test('held keys take turns, and the last one released stays', () => {
  const bindings = [keyTo('KeyX', 'x'), keyTo('KeyY', 'y')];
  const { run, plays, key } = perform(['a'], { ...manual, bindings });
  const moves = [
    ['KeyX', true],
    ['KeyY', true],
    ['KeyX', false],
    ['KeyY', false],
  ] as const;
  run();
  run(4, (frame) => key(...moves[frame - 1]));
  expect(plays).toEqual(['a@0', 'x@1', 'x+y@2', 'y@3']);
});

test('the place in the set list follows its entry through edits', () => {
  const { run, plays, act, performer } = perform(['a', 'b', 'c', 'd'], manual);
  const [a, b, c, d] = performer.show.setList;
  const edit = (...setList: (typeof a)[]) =>
    performer.handle({ type: 'show', show: { ...performer.show, setList } });
  act('next');
  run();
  edit(d, a, b, c);
  expect(performer.setList.position).toBe(2);
  edit(d, a, c);
  act('next');
  run();
  expect(plays).toEqual(['b@0', 'c@1']);
});

test('a learned controller moves its variable, and still reaches the MIDI port', () => {
  const { run, performer, news } = perform(['a'], manual);
  run(3);
  performer.handle({ type: 'learn', target: { kind: 'variable', name: 'rot', min: -1, max: 3 } });
  performer.handle({ type: 'midi', bytes: Uint8Array.of(0xb0, 7, 5) });
  expect(news.map(({ type }) => type)).toEqual(expect.arrayContaining(['edited', 'learned']));
  run();
  const bytes = Uint8Array.of(0xb0, 7, 127);
  performer.handle({ type: 'midi', bytes });
  expect(run()).toEqual([
    { type: 'override', name: 'rot', value: 3 },
    { type: 'midi', bytes },
  ]);
});

test('the overlay comes back after a passing message', () => {
  const { run, act, performer } = perform(['a'], { ...manual, overlayText: 'DJ' });
  act('overlay');
  const texts = run(40, (frame) => {
    if (frame === 2) performer.handle({ type: 'text', text: 'hello', seconds: 1 });
  }).flatMap((event) => (event.type === 'text' ? [event.text] : []));
  expect(texts).toEqual(['DJ', 'hello', 'DJ']);
});

test('a fresh board is told everything that the last one knew', () => {
  const { run, act, performer } = perform(['a', 'b'], { ...manual, overrides: { zoom: 2 } });
  act('next');
  act('blackout');
  performer.handle({ type: 'midi', bytes: Uint8Array.of(0xb0, 1, 99) });
  run(5);
  performer.replaceBoard();
  expect(run()).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ type: 'settings' }),
      expect.objectContaining({ type: 'master', blackout: true }),
      { type: 'override', name: 'zoom', value: 2 },
      { type: 'midi', bytes: Uint8Array.of(0xb0, 1, 99) },
      expect.objectContaining({ type: 'load', slot: 'b' }),
      expect.objectContaining({ type: 'play', slots: ['b'], blendSeconds: 0 }),
    ]),
  );
});

test('a flood of inputs makes a bounded number of events', () => {
  const { run, performer } = perform(['a'], manual);
  run(3);
  for (let count = 0; count < 2000; count++) {
    performer.handle({ type: 'variable', name: `v${count}`, value: count });
    performer.handle({ type: 'level', level: 'master', value: 1 });
    performer.handle({ type: 'midi', bytes: Uint8Array.of(0x90, 1, 1) });
  }
  expect(run().length).toBeLessThanOrEqual(64 + 1 + 128);
});
