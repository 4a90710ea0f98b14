import { extname } from 'node:path';
import type { BlockSource } from './block-source';
import type { ByteFile } from './byte-file';
import { openFlac } from './flac';
import { findMp3Start, openMp3 } from './mp3';
import { openOgg } from './ogg';
import { openWav } from './wav';

/** How files begin that people mistake for one of ours. */
const OTHER_KINDS: [RegExp, string][] = [
  [/^.{4}ftyp/s, 'MP4 or M4A'],
  [/^FORM.{4}AIF[FC]/s, 'AIFF'],
  [/^caff/, 'Core Audio (CAF)'],
  [/^.E\xdf\xa3/s, 'WebM or Matroska'],
  [/^0&\xb2u/, 'Windows Media'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'AAC'],
  [/^RIFF.{4}AVI /s, 'AVI video'],
  [/^RIFX/, 'big-endian WAV'],
  [/^MThd/, 'MIDI notes'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'a picture'],
  [/^PK/, 'a ZIP archive'],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html)/i, 'a web page'],
  [/^(\xef\xbb\xbf)?[\t\r\n -~]+$/, 'text'],
];

const EXTENSIONS: Record<string, string | undefined> = {
  '.wav': 'WAV',
  '.wave': 'WAV',
  '.mp3': 'MP3',
  '.flac': 'FLAC',
  '.ogg': 'Ogg',
  '.oga': 'Ogg',
  '.opus': 'Ogg',
};

/** Taggers put ID3 tags in front of any format, and sometimes more than one. */
function skipId3Tags(file: ByteFile): number {
  let at = 0;
  while (file.text(at, 3) === 'ID3') {
    const header = file.read(at, 10);
    const size = header.subarray(6).reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
    at += 10 + size + (header[5] & 0x10 ? 10 : 0);
    if (at >= file.size) throw file.error('the file is truncated: it ends with its ID3 tag');
  }
  return at;
}

export async function openByContent(file: ByteFile): Promise<BlockSource> {
  if (file.size === 0) throw file.error('the file is empty');
  const start = skipId3Tags(file);
  const head = file.text(start, 64);
  if (/^(RIFF|RF64|BW64).{4}WAVE/s.test(head)) return openWav(file, start);
  if (head.startsWith('fLaC')) return openFlac(file, start);
  if (head.startsWith('OggS')) return openOgg(file, start);
  if (/^RIFF.{0,7}$/s.test(head)) throw file.error('the WAV file is truncated in its header');

  const kind = OTHER_KINDS.find(([pattern]) => pattern.test(head))?.[1];
  const mp3Start = kind ? null : findMp3Start(file, start);
  if (mp3Start !== null) return openMp3(file, mp3Start);
  const content = kind ? `it holds ${kind}` : 'its content is damaged or of an unknown kind';
  throw file.error(`${content}, not WAV, MP3, FLAC or Ogg audio`);
}

export function misnaming(path: string, format: string): string | undefined {
  const named = EXTENSIONS[extname(path).toLowerCase()];
  if (!named || format.startsWith(named)) return undefined;
  return `it is named as ${named} but holds ${format}, and is read as ${format}`;
}
