import { SAMPLE_RATE } from '../audio/pcm';
import { LIVE_PLAYER } from '../live/board/board-messages';
import { version } from '../package-info';
import { updated } from '../player/show-state';
import type { Reel } from '../render/reel';
import { framesAskedFor, type RenderJob, type Warn } from '../render/render-job';
import { RecordingError, RecordingReader } from './recording-reader';
import { Replay } from './replay';

function checkJob({
  source,
  audio,
  midi,
  model = 'fast',
  clock = LIVE_PLAYER.clock,
}: RenderJob): void {
  if (audio !== undefined || midi !== undefined)
    throw new Error(`${source}: a recording has its own sound and MIDI, and takes no other`);
  if (clock !== LIVE_PLAYER.clock || model !== 'fast')
    throw new Error(
      `${source}: a recording replays only on the ${LIVE_PLAYER.clock} clock and the fast model`,
    );
}

/** A live performance again. One that is cut short or damaged plays up to there, with a warning. */
export async function recordingReel(job: RenderJob, warn: Warn): Promise<Reel> {
  checkJob(job);
  const { source, settings = {} } = job;
  const { reader, start } = await RecordingReader.open(source);
  const format = updated(start.output, settings);
  const wantedSamples = ((framesAskedFor(job, format.fps) ?? Infinity) * SAMPLE_RATE) / format.fps;
  const replay = new Replay(reader, (message) => warn(`${source}: ${message}`), job);
  let [samples, frames] = [0, 0];

  function conclude(): void {
    if (frames === 0)
      throw new RecordingError(`${source}: ${reader.problem ?? 'no frame was shown in that time'}`);
    if (reader.problem)
      warn(`${source}: ${reader.problem}; it plays for ${(samples / SAMPLE_RATE).toFixed(1)} s`);
    const isAltered = settings.width ?? settings.textureSize ?? settings.meshSize;
    if (replay.differing === 0 || isAltered) return;
    const versions = `recorded by Mistdeck ${start.mistdeck}, replayed by ${version}`;
    warn(`${source}: ${replay.differing} frames differ from the performance's (${versions})`);
  }

  return {
    format,
    async *moments() {
      for (let moment; samples < wantedSamples && (moment = await replay.next());) {
        samples += moment.sound.length / 2;
        frames += moment.frames.length;
        yield { ...moment, done: Math.max(reader.position / reader.size, samples / wantedSamples) };
      }
      conclude();
    },
    recycle: (pixels) => replay.recycle(pixels),
    close: () => reader.close(),
  };
}
