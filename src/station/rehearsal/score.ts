// A show worked out in advance, without a board: what the board is told before each frame.
import { isDeepStrictEqual } from 'node:util';
import { SAMPLE_RATE } from '../audio/pcm';
import type { PlayerEvent } from '../player';
import type { PatchSwitch } from '../protocol/rehearsal';
import { conductShow, type ShowParts } from '../render/conductor';
import type { Show } from '../show/show';
import type { SoundSurvey } from './sound-survey';

/** By frame, in order; frames with no event are left out. */
export type Score = ReadonlyMap<number, readonly PlayerEvent[]>;

/** `survey` must have heard the music a frame at a time. */
export async function writeScore(
  show: Show,
  survey: SoundSurvey,
  parts: ShowParts,
): Promise<Score> {
  const frameSamples = SAMPLE_RATE / show.output.fps;
  // Beats are all that a performer takes from the sound, besides its length.
  const silence = new Int16Array(2 * frameSamples);
  const score = new Map<number, PlayerEvent[]>();
  let frame = 0;
  const detector = { bpm: null, push: () => survey.beatsByBlock.get(frame) ?? [] };
  const conduct = conductShow(show, { ...parts, detector });
  for (; frame * frameSamples < survey.length; frame++) {
    const events = await conduct(silence);
    if (events.length > 0) score.set(frame, events);
  }
  return score;
}

/** The first frame in which two scores differ, or Infinity. */
export function firstDifference(a: Score, b: Score): number {
  const frames = [...new Set([...a.keys(), ...b.keys()])].sort((one, other) => one - other);
  return frames.find((frame) => !isDeepStrictEqual(a.get(frame), b.get(frame))) ?? Infinity;
}

export function switchesIn(events: readonly { type: string }[], seconds: number): PatchSwitch[] {
  return (events as PlayerEvent[]).flatMap((event) =>
    event.type === 'play' && Array.isArray(event.slots)
      ? [{ seconds, patches: event.slots.map(String) }]
      : [],
  );
}
