import { builtInBeat } from '../audio/built-in-beat';
import { openAudioFile } from '../audio/open-audio-file';
import { SAMPLE_RATE } from '../audio/pcm';
import { formatDiagnostic } from '../patch-file';
import { type FrameReport, Player, type PlayerOptions, readPatch } from '../player';
import { type FrameSink, pictureSink, traceSink } from './frame-sink';
import { renderFrames } from './render-frames';

const SECONDS_OF_BEAT = 3;

export interface RenderJob {
  readonly patch: string;
  readonly out: string;
  /** The built-in beat, if there is none. */
  readonly audio?: string;
  /** As many as the music lasts, if there is no count. */
  readonly frames?: number;
  readonly trace?: string;
  readonly player: PlayerOptions;
  readonly warn: (message: string) => void;
}

function isLate({ cycles: { cpu, pfpu, tmu, budget } }: FrameReport): boolean {
  return Math.max(cpu + pfpu, tmu) > budget;
}

export async function renderToFiles(job: RenderJob): Promise<void> {
  const patch = await readPatch(job.patch, (warning) =>
    job.warn(formatDiagnostic(job.patch, warning)),
  );
  const track = job.audio === undefined ? builtInBeat : await openAudioFile(job.audio);
  const sinks: FrameSink[] = [];
  try {
    sinks.push(pictureSink(job.out));
    if (job.trace !== undefined) sinks.push(traceSink(job.trace));
    const player = new Player({ ...job.player, everyFrame: true });
    player.apply({ type: 'load', slot: 'patch', ...patch });
    player.apply({ type: 'play', slots: ['patch'] });
    player.apply({ type: 'watch', variables: job.trace !== undefined });

    const samples = Number.isFinite(track.length) ? track.length : SECONDS_OF_BEAT * SAMPLE_RATE;
    const count =
      job.frames ?? Math.max(1, Math.ceil((samples * player.settings.fps) / SAMPLE_RATE));
    let [late, cutShort] = [0, 0];
    for await (const frame of renderFrames(player, track, count)) {
      for (const sink of sinks) await sink.write(frame);
      late += Number(isLate(frame.report));
      cutShort += Number(frame.report.cutShort);
    }
    for (const sink of sinks) await sink.finish();
    if (late)
      job.warn(`${job.patch}: live, ${late} of ${count} frames would be late on this clock`);
    if (cutShort)
      job.warn(
        `${job.patch}: ${cutShort} of ${count} frames ran out of their budget for loops or drawing`,
      );
  } catch (error) {
    for (const sink of sinks) sink.abandon();
    throw error;
  } finally {
    track.close();
  }
}
