// What the board is told, frame by frame, when there is no performer.
import type { Detector } from '../performance/beats';
import { CueFollower, withoutCuedOverrides } from '../performance/cue-follower';
import { Performer } from '../performance/performer';
import { readMidiFile, type TimedMidi } from '../inputs/midi/midi-file';
import type { PlayablePatch, PlayerEvent } from '../player';
import { patchName } from '../show/patch-ref';
import type { Show } from '../show/show';
import { type PatchReader, WaitingPatches } from './waiting-patches';

/** Called once for each frame, in order, with that frame's sound. */
export type Conductor = (sound: Int16Array) => Promise<PlayerEvent[]>;

type MidiEvent = Extract<PlayerEvent, { type: 'midi' }>;

/** Keeps a message that is exactly on a frame's edge out of the frame before. */
const ROUNDING = 1e-9;

/** Each call gives the messages that fall within the next frame. */
function midiByFrame(midi: readonly TimedMidi[], fps: number): () => MidiEvent[] {
  let [frames, next] = [0, 0];
  return () => {
    const first = next;
    const end = ++frames / fps - ROUNDING;
    while (next < midi.length && midi[next].seconds < end) next++;
    return midi.slice(first, next).map(({ bytes }) => ({ type: 'midi', bytes }));
  };
}

export function conductPatch(
  patch: PlayablePatch,
  midi: readonly TimedMidi[],
  fps: number,
): Conductor {
  const nextMidi = midiByFrame(midi, fps);
  const opening: PlayerEvent[] = [
    { type: 'load', slot: 'patch', ...patch },
    { type: 'play', slots: ['patch'] },
  ];
  return async () => [...opening.splice(0), ...nextMidi()];
}

/** A show that advances by MIDI clock gets the clock of the file's tempo. */
export async function readMidiOf({ midiFile, advance }: Show): Promise<TimedMidi[]> {
  const clock = advance.mode === 'beat' && advance.beatSource === 'midi';
  return midiFile === null ? [] : readMidiFile(midiFile, { clock });
}

export interface ShowParts {
  readonly midi: readonly TimedMidi[];
  readonly readPatch: PatchReader;
  readonly warn: (message: string) => void;
  /** Stands in for listening, where the beats are known. */
  readonly detector?: Detector;
}

export function conductShow(show: Show, { midi, readPatch, warn, detector }: ShowParts): Conductor {
  const { fps } = show.output;
  const patches = new WaitingPatches(readPatch);
  const performer = new Performer(
    withoutCuedOverrides(show),
    patches,
    (news) => {
      if (news.type === 'skipped') warn(`Cannot play ${patchName(news.patch)}. ${news.message}`);
    },
    detector,
  );
  const cues = new CueFollower(show);
  const nextMidi = midiByFrame(midi, fps);
  let frame = 0;
  return async (sound) => {
    // The middle of the frame, so that a cue falls on the frame that is nearest to it.
    for (const input of cues.inputsAt((frame++ + 0.5) / fps)) performer.handle(input);
    for (const message of nextMidi()) performer.handle(message);
    const events = performer.step();
    while (await patches.readWanted()) events.push(...performer.step());
    performer.listen(sound);
    return events;
  };
}
