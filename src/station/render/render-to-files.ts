import { setImmediate as nextTurn } from 'node:timers/promises';
import { SAMPLE_RATE } from '../audio/pcm';
import { isRecordingPath } from '../recording/format';
import { recordingReel } from '../recording/recording-reel';
import { isShowPath } from '../show/show-file';
import { patchReel, showReel } from './music-reel';
import type { Reel, Sink } from './reel';
import type { RenderJob, Warn } from './render-job';
import { openSink, traceSink } from './sinks';
import { type RenderProgress, TimeLeft } from './time-left';

export interface RenderWatcher {
  readonly warn?: Warn;
  /** Called after every frame. */
  readonly onProgress?: (progress: RenderProgress) => void;
  readonly signal?: AbortSignal;
}

/** A broken patch in a set list comes round again and again. */
function onceEach(warn: Warn): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}

function openReel(job: RenderJob, warn: Warn): Promise<Reel> {
  if (isRecordingPath(job.source)) return recordingReel(job, warn);
  return job.show || isShowPath(job.source) ? showReel(job, warn) : patchReel(job, warn);
}

/** Renders in constant memory. If it fails or is aborted, the files that were there are intact. */
export async function renderToFiles(job: RenderJob, watcher: RenderWatcher = {}): Promise<void> {
  const { warn = () => {}, onProgress, signal } = watcher;
  const reel = await openReel(job, onceEach(warn));
  const sinks: Sink[] = [];
  try {
    sinks.push(await openSink(job.out, reel.format, warn));
    if (job.trace !== undefined) sinks.push(traceSink(job.trace));
    const timeLeft = new TimeLeft();
    let samples = 0;
    for await (const moment of reel.moments()) {
      for (const sink of sinks) await sink.write(moment);
      for (const { pixels } of moment.frames) reel.recycle(pixels);
      samples += moment.sound.length / 2;
      const { done } = moment;
      onProgress?.({ done, seconds: samples / SAMPLE_RATE, secondsLeft: timeLeft.at(done) });
      // Signals and messages arrive only between turns of the event loop.
      await nextTurn();
      signal?.throwIfAborted();
    }
    for (const sink of sinks) await sink.finish();
  } catch (error) {
    for (const sink of sinks) await sink.abandon();
    // Ctrl+C reaches ffmpeg too, and its failure is not the news.
    signal?.throwIfAborted();
    throw error;
  } finally {
    await reel.close();
  }
}
