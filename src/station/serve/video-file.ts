import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';

/** Where a window finds the video file that the user chose for the video input. */
export const VIDEO_ROUTE = '/video';

export interface VideoResponse {
  status: number;
  headers: Record<string, string>;
  body: Readable | null;
}

/** The file, or the range of it that a `<video>` element asks for. */
export async function readVideoFile(
  path: string | null,
  range: string | null | undefined,
): Promise<VideoResponse> {
  const info = path ? await stat(path).catch(() => null) : null;
  if (!path || !info?.isFile()) return { status: 404, headers: {}, body: null };
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(range ?? '') ?? [];
  const start = Number(from ?? 0);
  const end = Math.min(to ? Number(to) : Infinity, info.size - 1);
  if (start > end)
    return { status: 416, headers: { 'Content-Range': `bytes */${info.size}` }, body: null };
  const headers = {
    'Content-Type': 'application/octet-stream',
    'Content-Length': String(end - start + 1),
    'Accept-Ranges': 'bytes',
    'Cache-Control': 'no-store',
    ...(from && { 'Content-Range': `bytes ${start}-${end}/${info.size}` }),
  };
  return { status: from ? 206 : 200, headers, body: createReadStream(path, { start, end }) };
}
