import { SAMPLE_RATE } from '../audio/pcm';
import type { PatchSwitch } from '../protocol/rehearsal';
import { RecordingError, RecordingReader } from '../recording/recording-reader';
import { Replay } from '../recording/replay';
import { switchesIn } from './score';
import { SoundSurvey } from './sound-survey';
import { type Progress, seekerFor, type Subject } from './subject';

export async function openRecording(path: string, progress: Progress): Promise<Subject> {
  const { reader, start } = await RecordingReader.open(path);
  try {
    const first = reader.position;
    const survey = new SoundSurvey();
    const switches: PatchSwitch[] = [];
    for (let entry; (entry = await reader.next());) {
      if (entry.kind === 'sound') survey.push(entry.samples);
      if (entry.kind === 'step')
        switches.push(...switchesIn(entry.events, survey.length / SAMPLE_RATE));
      await progress(reader.position / reader.size);
    }
    if (survey.length === 0)
      throw new RecordingError(`${path}: ${reader.problem ?? 'the recording is empty'}`);
    const warnings = reader.problem ? [`${path}: ${reader.problem}`] : [];
    reader.position = first;
    // What the board refuses was told of on the night.
    const replay = new Replay(reader, () => {});
    const seeker = seekerFor(replay, survey.length, start.output);
    return { seeker, survey, switches, warnings, close: () => reader.close() };
  } catch (error) {
    await reader.close();
    throw error;
  }
}
