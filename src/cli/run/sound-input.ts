import { Option } from 'commander';
import { builtInBeat } from '../../station/audio/built-in-beat';
import { type AudioTrack, SAMPLE_RATE } from '../../station/audio/pcm';
import { integerBetween } from '../options';
import { type Attached, type Attachment, type Run, warn } from './attachment';

const BEAT = 'beat';
/** The board takes its samples a little after their time, so each second is read with a margin. */
const MARGIN = SAMPLE_RATE / 100;

interface Options {
  audio?: string;
  audioVolume?: number;
}

async function openTrack(name: string): Promise<AudioTrack> {
  if (name === BEAT) return builtInBeat;
  const { openAudioFile } = await import('../../station/audio/open-audio-file');
  const file = await openAudioFile(name);
  file.warnings.forEach(warn);
  return file;
}

async function attach({ machine, at }: Run, options: Options): Promise<Attached> {
  const { audio, audioVolume = 100 } = options;
  if (audio === undefined) return {};
  const track = await openTrack(audio);
  const start = machine.cycles / machine.cyclesPerSecond;
  let [position, sound]: [number, Int16Array] = [0, new Int16Array()];
  machine.ac97.input = (samples, time) => {
    const from = 2 * (time - position);
    if (from >= 0) samples.set(sound.subarray(from, from + samples.length));
  };
  const readFrom = (second: number): void =>
    at(second - start, async () => {
      position = Math.max(0, second * SAMPLE_RATE - MARGIN);
      const atFullVolume = await track.read(position, SAMPLE_RATE + 2 * MARGIN);
      sound = atFullVolume.map((sample) => (sample * audioVolume) / 100);
      readFrom(second + 1);
    });
  readFrom(Math.floor(start));
  return { close: () => track.close() };
}

/** Music on the line input, by the board's clock, so that it goes on where a snapshot left it. */
export const soundInput: Attachment<Options> = {
  options: () => [
    new Option(`--audio <file|${BEAT}>`, 'play music, or the built-in beat, into the line input'),
    new Option(
      '--audio-volume <percent>',
      "turn the music down, for firmware that turns the codec's gain up (default: 100)",
    ).argParser(integerBetween(0, 100)),
  ],
  attach,
};
