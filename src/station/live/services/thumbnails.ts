import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { decode, encode } from '@msgpack/msgpack';
import { errorMessage } from '../../error-message';
import { version } from '../../package-info';
import type { RenderedThumbnail, Thumbnail } from '../../protocol/library';
import { patchPath } from '../../show/patch-ref';
import { writeAtomically } from '../../show/versioned-json';
import type { Service } from '../context';
import { JobPostponed } from '../jobs/job-runner';

/** Renders a patch's thumbnail when a window first shows it, and keeps it on disk. */
export const thumbnailService: Service = ({ hub, jobs, folders }) => {
  const underWay = new Map<string, Promise<Thumbnail>>();

  async function cachedOrRendered(path: string): Promise<RenderedThumbnail> {
    const { size, mtimeMs } = await stat(path);
    const key = createHash('sha256').update(`${version} ${size} ${mtimeMs} ${path}`).digest('hex');
    const file = join(folders.cache, 'thumbnails', `${key.slice(0, 32)}.msgpack`);
    const cached = await readFile(file)
      .then((bytes) => decode(new Uint8Array(bytes)) as RenderedThumbnail)
      .catch(() => null);
    if (cached) return cached;
    const rendered = await jobs.background.run('renderThumbnail', path);
    // Without a cache, thumbnails are only slower.
    await writeAtomically(file, Buffer.from(encode(rendered))).catch(() => {});
    return rendered;
  }

  async function thumbnail(patch: string): Promise<Thumbnail> {
    try {
      return { state: 'ready', ...(await cachedOrRendered(patchPath(patch))) };
    } catch (error) {
      if (error instanceof JobPostponed) return { state: 'postponed' };
      return { state: 'broken', message: errorMessage(error) };
    } finally {
      underWay.delete(patch);
    }
  }

  hub.handle({
    'library.thumbnail': ({ patch }) => {
      const result = underWay.get(patch) ?? thumbnail(patch);
      underWay.set(patch, result);
      return result;
    },
  });
};
