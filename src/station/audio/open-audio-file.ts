import type { BlockSource } from './formats/block-source';
import { ByteFile } from './formats/byte-file';
import { misnaming, openByContent } from './formats/identify';
import { type AudioTrack, SAMPLE_RATE } from './pcm';
import { Resampler } from './resampler';
import { StereoReader } from './stereo-reader';

export { AudioFileError } from './audio-file-error';

const MIN_RATE = 1000;
const MAX_RATE = 768_000;

export interface AudioFile extends AudioTrack {
  readonly format: string;
  readonly sourceRate: number;
  readonly channels: number;
  /** Things to tell the user about a file that plays all the same. Each names the file. */
  readonly warnings: string[];
}

export interface OpenOptions {
  /** Play what there is of a truncated file, with a warning, rather than refuse it. */
  allowTruncated?: boolean;
}

function asTrack(file: ByteFile, source: BlockSource, options: OpenOptions): AudioFile {
  const { format, rate, speakers } = source;
  if (rate < MIN_RATE || rate > MAX_RATE)
    throw file.error(`it claims ${rate} samples a second; ${MIN_RATE} to ${MAX_RATE} can be read`);
  const truncation = source.truncation && `the ${format} file is truncated: ${source.truncation}`;
  if (truncation && (!options.allowTruncated || source.length <= 0)) throw file.error(truncation);
  if (source.length <= 0) throw file.error(`the ${format} file holds no sound`);

  const reader = new StereoReader({
    ...source,
    decode: (block) => source.decode(block).catch((error) => Promise.reject(file.blame(error))),
  });
  const resampler = rate === SAMPLE_RATE ? null : new Resampler(rate);
  const length = resampler?.outputLength(source.length) ?? source.length;
  return {
    format,
    sourceRate: rate,
    channels: speakers.length,
    warnings: [truncation, source.warning, misnaming(file.path, format)].flatMap((cause) =>
      cause ? [file.error(cause).message] : [],
    ),
    length,
    async read(position, frames) {
      if (!resampler) return reader.read(position, frames);
      const needed = resampler.inputFor(position, frames);
      const input = await reader.read(needed.position, needed.frames);
      return resampler
        .convert(input, position, frames)
        .fill(0, 0, Math.max(0, -position) * 2)
        .fill(0, Math.max(0, length - position) * 2);
    },
    close: () => file.close(),
  };
}

/** Opens WAV, MP3, FLAC or Ogg, going by the content. Rejects with an `AudioFileError`. */
export async function openAudioFile(path: string, options: OpenOptions = {}): Promise<AudioFile> {
  const file = new ByteFile(path);
  try {
    return asTrack(file, await openByContent(file), options);
  } catch (error) {
    file.close();
    throw file.blame(error);
  }
}
