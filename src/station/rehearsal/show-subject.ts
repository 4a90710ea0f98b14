import { stat } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { type AudioTrack, SAMPLE_RATE } from '../audio/pcm';
import { type PlayablePatch, readPatch } from '../player';
import { restorePlayer, type SavedPlayer, savePlayer } from '../player/saved-player';
import type { PatchSwitch } from '../protocol/rehearsal';
import { readMidiOf } from '../render/conductor';
import { openMusic } from '../render/music-reel';
import { applyAll, framesIn, offlinePlayer, playFrame, soundOfFrame } from '../render/play-frame';
import type { Take } from '../render/reel';
import { type PatchRef, patchPath } from '../show/patch-ref';
import type { Show } from '../show/show';
import { firstDifference, type Score, switchesIn, writeScore } from './score';
import type { Seeker } from './seeker';
import { SoundSurvey } from './sound-survey';
import { type Progress, seekerFor, type Subject } from './subject';

const SECONDS_OF_BEAT = 60;

async function signatureOf(path: string | null): Promise<string> {
  const info = path === null ? null : await stat(path).catch(() => null);
  return `${path} ${info?.size} ${info?.mtimeMs}`;
}

/** A show and its music. It gives the frames that a render does, and follows edits to the show. */
export class ShowSubject implements Subject {
  readonly seeker: Seeker;
  switches: PatchSwitch[] = [];
  warnings: string[] = [];
  private score: Score = new Map();
  /** By their files' signatures. */
  private patches = new Map<string, Promise<PlayablePatch>>();

  private constructor(
    private readonly output: Show['output'],
    private readonly music: { track: AudioTrack; signature: string; warnings: string[] },
    readonly survey: SoundSurvey,
  ) {
    this.seeker = seekerFor(this.makeTake(), survey.length, output);
  }

  static async open(show: Show, progress: Progress): Promise<ShowSubject> {
    const { fps } = show.output;
    const warnings: string[] = [];
    const signature = await signatureOf(show.music);
    const track = await openMusic(show.music, (warning) => warnings.push(warning));
    try {
      const length = Number.isFinite(track.length) ? track.length : SECONDS_OF_BEAT * SAMPLE_RATE;
      const survey = new SoundSurvey();
      for (let frame = 0; frame < framesIn(length, fps); frame++) {
        survey.push(await soundOfFrame(track, frame, fps));
        await progress(survey.length / length);
      }
      return new ShowSubject(show.output, { track, signature, warnings }, survey);
    } catch (error) {
      track.close();
      throw error;
    }
  }

  /** Another picture or other music needs another subject. */
  async canFollow({ output, music }: Show): Promise<boolean> {
    const signature = await signatureOf(music);
    return isDeepStrictEqual(output, this.output) && signature === this.music.signature;
  }

  /** Takes on the show and its files as they are now, keeping the snapshots that are still true. */
  async follow(show: Show): Promise<void> {
    const warnings = new Set(this.music.warnings);
    const patches = new Map<string, Promise<PlayablePatch>>();
    const readOnce = async (ref: PatchRef): Promise<PlayablePatch> => {
      const signature = await signatureOf(patchPath(ref));
      const patch =
        patches.get(signature) ?? this.patches.get(signature) ?? readPatch(patchPath(ref));
      patches.set(signature, patch);
      return patch;
    };
    const score = await writeScore(show, this.survey, {
      midi: await readMidiOf(show),
      readPatch: readOnce,
      warn: (warning) => warnings.add(warning),
    });
    const { fps } = this.output;
    this.seeker.forgetFrom((firstDifference(score, this.score) * SAMPLE_RATE) / fps);
    this.score = score;
    this.patches = patches;
    this.switches = [...score].flatMap(([frame, events]) => switchesIn(events, frame / fps));
    this.warnings = [...warnings];
  }

  close(): void {
    this.music.track.close();
  }

  private makeTake(): Take {
    const { fps } = this.output;
    const player = offlinePlayer(this.output);
    let lastSaved: SavedPlayer | undefined;
    return {
      next: async () => {
        const frame = player.steps;
        if (frame >= framesIn(this.survey.length, fps)) return null;
        const sound = await soundOfFrame(this.music.track, frame, fps);
        applyAll(player, this.score.get(frame) ?? [], (reason) => {
          if (!this.warnings.includes(reason)) this.warnings.push(reason);
        });
        return { sound, frames: [playFrame(player, sound)] };
      },
      mark: () => {
        const saved = (lastSaved = savePlayer(player, lastSaved));
        return () => restorePlayer(player, saved);
      },
    };
  }
}
