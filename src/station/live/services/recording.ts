import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { errorMessage } from '../../error-message';
import type { RecordingFile } from '../../protocol/rehearsal';
import { isRecordingPath, RECORDING_EXTENSION } from '../../recording/format';
import { Recorder } from '../../recording/recorder';
import { RecordingWriter } from '../../recording/recording-writer';
import type { Service } from '../context';
import { publishChanges } from '../publish-changes';
import { timeForFileName, unusedPath } from '../unused-path';

async function recordingsIn(folder: string): Promise<RecordingFile[]> {
  const names = (await readdir(folder).catch(() => [])).filter(isRecordingPath);
  const files = [];
  for (const path of names.map((name) => join(folder, name))) {
    const info = await stat(path).catch(() => null);
    if (info) files.push({ path, bytes: info.size, time: info.mtimeMs });
  }
  return files.sort((a, b) => b.time - a.time).map(({ path, bytes }) => ({ path, bytes }));
}

/** The `record` action starts and stops a recording of the live show. */
export const recordingService: Service = (context) => {
  const { hub, stage, folders, document, notify, every, onClose } = context;
  let recorder: Recorder | null = null;
  let changes = Promise.resolve();

  const publish = publishChanges(hub, 'recording', () => {
    if (!recorder) return null;
    return { path: recorder.writer.path, bytes: recorder.writer.bytes, seconds: recorder.seconds };
  });
  const list = async (): Promise<void> =>
    hub.publish('recordings', await recordingsIn(folders.recordings));

  /** One at a time, however fast the key is pressed. */
  function inTurn(change: () => Promise<void>): Promise<void> {
    const report = (error: unknown): void => notify('error', errorMessage(error));
    return (changes = changes.then(change).catch(report).then(publish));
  }

  function onFailure(error: Error): void {
    notify('error', `The recording has stopped. ${error.message}`);
    void inTurn(stop);
  }

  async function start(): Promise<void> {
    const name = `${document.fileState.name} ${timeForFileName()}`;
    const path = unusedPath(folders.recordings, name, RECORDING_EXTENSION);
    recorder = new Recorder(stage, await RecordingWriter.create(path, onFailure));
  }

  async function stop(): Promise<void> {
    const stopped = recorder;
    recorder = null;
    if (!stopped) return;
    await stopped.stop();
    notify('info', `Recorded ${stopped.writer.path}`);
    await list();
  }

  stage.on('news', (news) => {
    if (news.type === 'action' && news.action === 'record')
      void inTurn(() => (recorder ? stop() : start()));
  });
  every(500, publish);
  onClose(() => inTurn(stop));
  void inTurn(list);
};
