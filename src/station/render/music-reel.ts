// A patch or a show, played to its music.
import { builtInBeat } from '../audio/built-in-beat';
import { openAudioFile } from '../audio/open-audio-file';
import { type AudioTrack, SAMPLE_RATE } from '../audio/pcm';
import { readMidiFile } from '../inputs/midi/midi-file';
import { formatDiagnostic } from '../patch-file';
import { DEFAULT_SETTINGS, type Player, type PlayerSettings, readPatch } from '../player';
import { updated } from '../player/show-state';
import { patchPath } from '../show/patch-ref';
import { loadShow } from '../show/show-file';
import { type Conductor, conductPatch, conductShow, readMidiOf } from './conductor';
import { applyAll, framesIn, isLate, offlinePlayer, playFrame, soundOfFrame } from './play-frame';
import type { Reel } from './reel';
import { framesAskedFor, type RenderJob, type Warn } from './render-job';

const SECONDS_OF_BEAT = 3;

interface Programme {
  readonly settings: PlayerSettings;
  readonly music: string | null;
  readonly conductor: Conductor;
  /** When its last cue or MIDI message is over. */
  readonly seconds: number;
}

export async function openMusic(path: string | null, warn: Warn): Promise<AudioTrack> {
  if (path === null) return builtInBeat;
  const file = await openAudioFile(path);
  file.warnings.forEach((warning) => warn(warning));
  return file;
}

async function musicReel(job: RenderJob, programme: Programme, warn: Warn): Promise<Reel> {
  const { settings, conductor } = programme;
  const { source, engine, clock, model } = job;
  const track = await openMusic(programme.music, warn);
  const withoutMusic = Math.max(SECONDS_OF_BEAT, programme.seconds) * SAMPLE_RATE;
  const count =
    framesAskedFor(job, settings.fps) ??
    framesIn(Number.isFinite(track.length) ? track.length : withoutMusic, settings.fps);

  let player: Player | undefined;

  async function* moments(): ReturnType<Reel['moments']> {
    player = offlinePlayer(settings, { engine, clock, model });
    player.machine.onWarning = ({ cause, pc }) =>
      warn(`${source}: ${cause}, at 0x${pc.toString(16)}`);
    player.apply({ type: 'watch', variables: job.trace !== undefined });
    let [late, cutShort, played] = [0, 0, 0];
    for (let index = 0; index < count; index++) {
      const sound = await soundOfFrame(track, index, settings.fps);
      applyAll(player, await conductor(sound), (reason) => warn(`${source}: ${reason}`));
      const frame = playFrame(player, sound);
      late += Number(isLate(frame.report));
      cutShort += Number(frame.report.cutShort);
      played += Number(frame.report.slot !== null);
      yield { sound, frames: [frame], done: (index + 1) / count };
    }
    if (played === 0) throw new Error(`${source}: no patch played`);
    if (late) warn(`${source}: live, ${late} of ${count} frames would be late on this clock`);
    if (cutShort)
      warn(
        `${source}: ${cutShort} of ${count} frames ran out of their budget for loops or drawing`,
      );
  }
  return {
    format: settings,
    moments,
    recycle: (pixels) => player?.recycle(pixels),
    close: () => track.close(),
  };
}

export async function patchReel(job: RenderJob, warn: Warn): Promise<Reel> {
  const patch = await readPatch(job.source, (each) => warn(formatDiagnostic(job.source, each)));
  const midi = job.midi === undefined ? [] : await readMidiFile(job.midi);
  const settings = updated<PlayerSettings>(DEFAULT_SETTINGS, job.settings ?? {});
  const conductor = conductPatch(patch, midi, settings.fps);
  const seconds = midi.at(-1)?.seconds ?? 0;
  return musicReel(job, { settings, music: job.audio ?? null, conductor, seconds }, warn);
}

export async function showReel(job: RenderJob, warn: Warn): Promise<Reel> {
  const loaded = job.show ? { show: job.show, warnings: [] } : await loadShow(job.source);
  loaded.warnings.forEach((warning) => warn(warning));
  const { output, music, midiFile, setList, cues } = loaded.show;
  if (setList.length === 0 && !cues.some(({ kind }) => kind === 'patch'))
    throw new Error(`${job.source}: the show has no patch in its set list or its cues`);
  const settings = updated(output, job.settings ?? {});
  const show = { ...loaded.show, output: { ...settings }, midiFile: job.midi ?? midiFile };
  const midi = await readMidiOf(show);
  const conductor = conductShow(show, {
    midi,
    warn,
    readPatch: (ref) => readPatch(patchPath(ref)),
  });
  const ends = cues.map(
    (cue) => cue.seconds + (cue.kind === 'patch' ? SECONDS_OF_BEAT : cue.fadeSeconds),
  );
  const seconds = Math.max(midi.at(-1)?.seconds ?? 0, ...ends);
  return musicReel(job, { settings, music: job.audio ?? music, conductor, seconds }, warn);
}
