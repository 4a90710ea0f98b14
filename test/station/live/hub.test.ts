import fc from 'fast-check';
import { Hub } from '../../../src/station/live/hub';
import { requestSchemas } from '../../../src/station/protocol/catalogue';
import type { StationMessage } from '../../../src/station/protocol/messages';

function connected() {
  const hub = new Hub();
  const sent: StationMessage[] = [];
  const client = hub.connect((message) => sent.push(message));
  const ask = async (name: string, params: unknown) => {
    client.receive({ type: 'request', id: 1, name, params });
    await new Promise(setImmediate);
    return sent.pop();
  };
  return { hub, sent, client, ask };
}

test('a slow window skips to the latest value instead of queueing', () => {
  const { hub, sent, client } = connected();
  hub.publish('lastControl', 'before');
  client.receive({ type: 'subscribe', topic: 'lastControl' });
  for (let count = 1; count <= 100; count++) hub.publish('lastControl', String(count));
  client.receive({ type: 'received', topic: 'lastControl' });
  client.receive({ type: 'received', topic: 'lastControl' });
  expect(sent).toMatchObject([{ value: 'before' }, { value: '1' }, { value: '100' }]);
  expect(hub.isWatched('lastControl')).toBe(true);
  client.close();
  expect(hub.isWatched('lastControl')).toBe(false);
});

test.each([
  ['perform.level', { level: 'master', value: NaN }],
  ['perform.play', { patch: '/notes/secret.txt' }],
  ['show.update', { blendSeconds: -1 }],
  ['show.update', { constructor: 1 }],
  ['files.upload', { batch: 'a', path: ['..', 'x'], append: false, bytes: new Uint8Array() }],
  ['camera.picture', { width: 2, height: 2, rgba: new Uint8Array(3) }],
  ['toString', {}],
])('%s with %j reaches no handler', async (name, params) => {
  const { hub, ask } = connected();
  const handler = jest.fn();
  hub.handle(Object.fromEntries(Object.keys(requestSchemas).map((each) => [each, handler])));
  expect(await ask(name, params)).toMatchObject({ type: 'failure' });
  expect(handler).not.toHaveBeenCalled();
});

test('a partial update brings no defaults for the fields that it leaves out', async () => {
  const { hub, ask } = connected();
  hub.handle({ 'show.update': (changes) => changes });
  expect(await ask('show.update', { blendSeconds: 2 })).toEqual({
    type: 'reply',
    id: 1,
    result: { blendSeconds: 2 },
  });
});

test('whatever a window sends, each request gets one answer and nothing else happens', async () => {
  const names = Object.keys(requestSchemas);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...names), fc.anything(), async (name, junk) => {
      const { hub, client, sent, ask } = connected();
      hub.handle({ [name]: () => {} });
      client.receive(junk);
      expect(await ask(name, junk)).toMatchObject({ id: 1 });
      expect(sent).toEqual([]);
    }),
    { numRuns: 300 },
  );
});
