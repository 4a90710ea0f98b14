import fc from 'fast-check';
import { Performer } from '../../../src/station/performance/performer';
import { checkEvent } from '../../../src/station/player/events';
import { importPer } from '../../../src/station/show/per-import';
import { newShow, patchesOf, type Show } from '../../../src/station/show/show';
import { formatShow, parseShow } from '../../../src/station/show/show-file';
import { StoredFileError } from '../../../src/station/show/versioned-json';
import { withOneLeafChanged, withTextDamaged } from '../../support/mutations';

const PATH = '/gig/a.mistshow';
const CAP = { numRuns: 1500, interruptAfterTimeLimit: 5000 };
const SAMPLE = formatShow(
  {
    ...newShow(['/gig/a.fnp', 'builtin:Ridges.fnp']),
    overrides: { zoom: 1 },
    music: '/gig/set.flac',
    bindings: [
      { control: { kind: 'dmx', channel: 1 }, target: { kind: 'level', level: 'blend' } },
      { control: { kind: 'dmx', channel: 2 }, target: { kind: 'action', action: 'next' } },
      { control: { kind: 'dmx', channel: 3 }, target: { kind: 'patch', patch: '/gig/b.milk' } },
      {
        control: { kind: 'dmx', channel: 4 },
        target: { kind: 'variable', name: 'rot', min: 0, max: 1 },
      },
    ],
  },
  PATH,
);

/** Whatever opens must save, open again unchanged, and ask nothing impossible of the board. */
function opensOrIsRefused(open: () => Show) {
  let show: Show;
  try {
    show = open();
  } catch (error) {
    expect(error).toBeInstanceOf(StoredFileError);
    expect((error as Error).message).toMatch(/^\/gig\/a\./);
    return;
  }
  const saved = formatShow(show, PATH);
  expect(formatShow(parseShow(saved, PATH), PATH)).toBe(saved);
  const performer = new Performer(show, { get: () => new Error('missing') });
  performer.handle({ type: 'dmx', channels: new Uint8Array(512).fill(255) });
  performer.step().forEach(checkEvent);
}

test('a show with any one value changed', () => {
  const changed = withOneLeafChanged(JSON.parse(SAMPLE), fc.jsonValue());
  fc.assert(
    fc.property(changed, (json) => opensOrIsRefused(() => parseShow(JSON.stringify(json), PATH))),
    CAP,
  );
});

test('a show whose text is damaged', () => {
  fc.assert(
    fc.property(withTextDamaged(SAMPLE), (text) => opensOrIsRefused(() => parseShow(text, PATH))),
    CAP,
  );
});

test('a damaged .per file, which can name no file outside its own folder', () => {
  const sample =
    'firstpatch=s/ssd/../../a.fnp\nkey_a=s..\\..\\b.fnp\nmidi_7f=sc.fnp\nvin_hue=i0x80\n';
  fc.assert(
    fc.property(withTextDamaged(sample), (text) =>
      opensOrIsRefused(() => {
        const { show } = importPer(text, '/gig/a.per');
        for (const patch of patchesOf(show)) expect(patch).toMatch(/^\/gig(?!.*[\\/]\.\.[\\/])/);
        return show;
      }),
    ),
    CAP,
  );
});

test('deep nesting and endless lines are refused, and do not crash', () => {
  const nested = `${'['.repeat(200_000)}${']'.repeat(200_000)}`;
  const deep = `{"format": "mistdeck-show", "version": 1, "later": ${nested}}`;
  expect(() => parseShow(deep, PATH)).toThrow(/nested/);
  const endless = `firstpatch=s${'a/'.repeat(500_000)}\nvin_hue=i1`;
  expect(importPer(endless, '/gig/a.per').warnings).toEqual([expect.stringMatching(/:1: .*long/)]);
});
