import { type BlockSource, type Channels, timeOf } from './block-source';
import type { ByteFile } from './byte-file';
import { codecOf, type OggCodec } from './ogg-codecs';
import { type Page, packetsFrom, readPage } from './ogg-pages';

const BLOCK_SAMPLES = 96_000;

interface Stream {
  serial: number;
  codec: OggCodec;
  headers: Buffer[];
  /** The offset of the first page after the headers. */
  soundOffset: number;
}

/** The packets that end on the pages from `offset` up to `end`. */
interface Block {
  leadInOffset: number;
  offset: number;
  end: number;
  endGranule: number;
}

const TRUNCATED_HEADER = 'the Ogg file is truncated in its header';

function findStream(file: ByteFile, start: number): Stream {
  let page = readPage(file, start);
  for (; page?.beginsStream; page = readPage(file, page.end)) {
    const headers: Buffer[] = [];
    let codec: OggCodec | null = null;
    let soundOffset = page.end;
    for (const { bytes, page: last } of packetsFrom(file, page.offset, page.serial)) {
      codec ??= codecOf(bytes);
      if (!codec) break;
      if (!codec.isHeader(bytes, headers.length))
        return { serial: page.serial, codec, headers, soundOffset };
      headers.push(bytes);
      soundOffset = last.end;
    }
    if (codec) throw file.error('the Ogg file is truncated: it ends before any sound');
  }
  throw file.error(page ? 'the Ogg file holds no Vorbis, Opus or FLAC audio' : TRUNCATED_HEADER);
}

async function findBlocks(
  file: ByteFile,
  { serial, codec, soundOffset }: Stream,
): Promise<{ blocks: Block[]; whole: boolean }> {
  const blocks: Block[] = [];
  /** The latest pages on which a packet ends, as far back as a lead-in can reach. */
  const recent: Page[] = [];
  let leadInOffset = soundOffset;
  let at = soundOffset;
  for (let page = readPage(file, at); page; page = readPage(file, at)) {
    at = page.end;
    if (page.beginsStream)
      throw file.error('the Ogg file chains several recordings; split them or encode it again');
    if (page.serial !== serial || page.granule < 0) continue;

    const last = blocks.at(-1);
    if (last && page.granule < last.endGranule)
      throw file.error(`the Ogg file is damaged after ${timeOf(last.endGranule, codec.rate)}`);
    // The first page stands alone: decoding it shows where the stream's count of samples starts.
    if (
      last &&
      blocks.length > 1 &&
      last.endGranule < blocks[blocks.length - 2].endGranule + BLOCK_SAMPLES
    )
      Object.assign(last, { end: page.end, endGranule: page.granule });
    else {
      const offset = last?.end ?? soundOffset;
      blocks.push({ leadInOffset, offset, end: page.end, endGranule: page.granule });
      await file.pauseNowAndThen();
    }
    recent.push(page);
    while (recent[0].granule <= page.granule - codec.leadIn)
      leadInOffset = (recent.shift() as Page).offset;
  }
  return { blocks, whole: at === file.size || Boolean(recent.at(-1)?.endsStream) };
}

export async function openOgg(file: ByteFile, start: number): Promise<BlockSource> {
  const stream = findStream(file, start);
  const { codec, headers, serial } = stream;
  if (codec.speakers.length === 0) throw file.error('the Ogg header is damaged');
  const { blocks, whole } = await findBlocks(file, stream);
  if (blocks.length === 0) throw file.error('the Ogg file is truncated: it ends before any sound');

  async function decode(index: number): Promise<Channels> {
    const { leadInOffset, offset, end } = blocks[index];
    const leadIn: Buffer[] = [];
    const packets: Buffer[] = [];
    for (const { bytes, page } of packetsFrom(file, leadInOffset, serial)) {
      if (page.offset >= end) break;
      (page.offset < offset ? leadIn : packets).push(bytes);
    }
    const channels = await codec.decode(headers, leadIn, packets);
    if (channels?.length === codec.speakers.length) return channels;
    const position = blocks[index - 1]?.endGranule ?? 0;
    if (position === blocks[index].endGranule) return codec.speakers.map(() => new Float32Array());
    throw file.error(`the Ogg file is damaged after ${timeOf(position, codec.rate)}`);
  }

  // A recording of a live stream starts its count late, and a trimmed file starts it early.
  const excess = blocks[0].endGranule - (await decode(0))[0].length;
  const firstGranule = blocks.length === 1 ? Math.max(0, excess) : excess;
  const origin = Math.max(0, firstGranule) + codec.skip;
  const granules = [firstGranule, ...blocks.map(({ endGranule }) => endGranule)];
  const length = (granules.pop() as number) - origin;
  return {
    format: codec.format,
    rate: codec.rate,
    speakers: codec.speakers,
    length,
    blockStarts: granules.map((granule) => granule - origin),
    decode,
    truncation: whole
      ? undefined
      : `its sound breaks off at ${timeOf(Math.max(0, length), codec.rate)}`,
  };
}
