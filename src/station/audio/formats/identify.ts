import type { BlockSource } from './block-source';
import type { ByteFile } from './byte-file';
import { openWav } from './wav';

export async function openByContent(file: ByteFile): Promise<BlockSource> {
  if (file.size === 0) throw file.error('the file is empty');
  if (/^(RIFF|RF64|BW64)....WAVE/s.test(file.text(0, 12))) return openWav(file);
  throw file.error('it is not a WAV file');
}
