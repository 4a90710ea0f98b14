import { type BlockSource, type Channels, timeOf, withDecoder } from './block-source';
import type { ByteFile } from './byte-file';
import { type Mp3Frame, readGaplessTag, readMp3Frame } from './mp3-frame';

const BLOCK_FRAMES = 64;
/** A frame may borrow bits from those before it, and overlaps the one before. */
const LEAD_IN_FRAMES = 12;
const MAX_JUNK_BYTES = 1 << 18;

/** The next place where frames follow one another, as chance bytes in a tag or picture do not. */
function findFrames(file: ByteFile, from: number, like?: Mp3Frame): number | null {
  const limit = Math.min(file.size, from + MAX_JUNK_BYTES);
  for (let at = file.indexOf(0xff, from); at < limit; at = file.indexOf(0xff, at + 1)) {
    let frame = readMp3Frame(file, at, like);
    let next = at;
    for (let run = 1; frame; run++) {
      next += frame.bytes;
      if (run === 4 || next === file.size || (next > file.size && at === from)) return at;
      frame = readMp3Frame(file, next, frame);
    }
  }
  return null;
}

export function findMp3Start(file: ByteFile, from: number): number | null {
  return findFrames(file, from);
}

/** Each whole frame from `from` on, stepping over junk. Returns whether the last was cut short. */
function* framesFrom(
  file: ByteFile,
  from: number,
  like: Mp3Frame,
): Generator<{ offset: number; bytes: number }, boolean> {
  for (let offset: number | null = from; offset !== null && offset < file.size;) {
    const frame = readMp3Frame(file, offset, like);
    if (!frame) {
      offset = findFrames(file, offset, like);
      continue;
    }
    if (offset + frame.bytes > file.size) return true;
    yield { offset, bytes: frame.bytes };
    offset += frame.bytes;
  }
  return false;
}

export async function openMp3(file: ByteFile, start: number): Promise<BlockSource> {
  const { MPEGDecoder } = await import('mpg123-decoder');
  const first = readMp3Frame(file, start) as Mp3Frame;
  const { rate, samples } = first;
  const tag = readGaplessTag(file.read(start, first.bytes), first);

  // Where each block's lead-in begins.
  const offsets = [tag ? start + first.bytes : start];
  const scan = framesFrom(file, offsets[0], first);
  let count = 0;
  let step = scan.next();
  for (; !step.done; step = scan.next(), count++) {
    if ((count + LEAD_IN_FRAMES) % BLOCK_FRAMES !== 0) continue;
    offsets.push(step.value.offset);
    await file.pauseNowAndThen();
  }
  const endsMidFrame = step.value;

  async function decode(block: number): Promise<Channels> {
    const own = Math.min(BLOCK_FRAMES, count - block * BLOCK_FRAMES);
    const frames: Buffer[] = [];
    for (const { offset, bytes } of framesFrom(file, offsets[block], first))
      if (frames.push(file.read(offset, bytes)) === own + (block > 0 ? LEAD_IN_FRAMES : 0)) break;
    const { channelData } = await withDecoder(
      new MPEGDecoder({ enableGapless: false }),
      (decoder) => decoder.decode(new Uint8Array(Buffer.concat(frames))),
    );
    // Counted from the end, since the decoder may drop the first frames of the lead-in.
    return channelData.slice(0, first.channels).map((decoded) => {
      const kept = decoded.subarray(-own * samples);
      const channel = new Float32Array(own * samples);
      channel.set(kept, channel.length - kept.length);
      return channel;
    });
  }

  const skip = tag?.skip ?? 0;
  const promised = tag?.frames ?? 0;
  // Some encoders count the tag's own frame.
  const truncated = count + 1 < promised || (endsMidFrame && (count < promised || count === 0));
  const time = (frames: number): string => timeOf(frames * samples, rate);
  return {
    format: 'MP3',
    rate,
    speakers: first.channels === 1 ? ['centre'] : ['left', 'right'],
    length: count * samples - skip - (truncated ? 0 : (tag?.trim ?? 0)),
    blockStarts: Array.from(
      { length: Math.ceil(count / BLOCK_FRAMES) },
      (_, block) => block * BLOCK_FRAMES * samples - skip,
    ),
    decode,
    truncation: truncated
      ? `it ends at ${time(count)}${promised ? ` of ${time(promised)}` : ''}`
      : undefined,
    // With no stated length, a cut download cannot be told from a recording of a stream.
    warning:
      endsMidFrame && !truncated
        ? `the MP3 file may be truncated: it ends in the middle of a frame, at ${time(count)}`
        : undefined,
  };
}
