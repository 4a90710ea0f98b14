import { type Station, startStation } from '../../../src/station/live/station';
import type { Params, RequestName, Result, Topics } from '../../../src/station/protocol/catalogue';
import { scratchFolder } from '../../support/scratch-folder';
import { nameColour } from '../../support/solid-patch';
import { until } from '../../support/until';

const running: Station[] = [];
afterEach(() => Promise.all(running.splice(0).map((station) => station.close())));

/** A real station with a small picture, and a client that talks to it as a window does. */
export async function runStation(files: string[], home = scratchFolder()) {
  const station = await startStation({ files, home });
  running.push(station);
  const small = { width: 64, height: 48, fps: 30, textureSize: 256, meshSize: 16 } as const;
  station.settings.update({ adaptQuality: false });
  station.stage.input({ type: 'quality', settings: small });

  const topics: Partial<Topics> = {};
  const answers = new Map<number, (message: { result?: unknown; message?: string }) => void>();
  const client = station.hub.connect((message) => {
    if (message.type !== 'update') return answers.get(message.id)!(message);
    Object.assign(topics, { [message.topic]: message.value });
    setImmediate(() => client.receive({ type: 'received', topic: message.topic }));
  });
  const watch = (...names: (keyof Topics)[]) =>
    names.forEach((topic) => client.receive({ type: 'subscribe', topic }));
  watch('stage', 'notices', 'health');

  const ask = <N extends RequestName>(name: N, params: Params<N>) =>
    new Promise<Result<N>>((resolve, reject) => {
      const id = answers.size;
      answers.set(id, ({ result, message }) =>
        message ? reject(new Error(message)) : resolve(result as Result<N>),
      );
      client.receive({ type: 'request', id, name, params });
    });

  function colour() {
    const pixels = [...(station.stage.lastFrame?.pixels ?? [0])];
    const mean = (shift: number, most: number) =>
      pixels.reduce((sum, pixel) => sum + ((pixel >> shift) & most), 0) / most / pixels.length;
    return nameColour([mean(11, 31), mean(5, 63), mean(0, 31)]);
  }
  const shows = (name: string) => until(() => colour() === name, 60);
  const notices = () => topics.notices!.map(({ text }) => text).join('\n');
  return { station, home, topics, watch, ask, colour, shows, notices };
}
