import { TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { request } from '../../link/station';
import { WithoutShaders } from '../../widgets/without-shaders';

const KEPT = 1500;
/** A thumbnail that only scrolls past is not worth rendering. */
const SETTLE_MS = 150;
const RETRY_MS = 2000;

type Known = { url: string; withoutShaders: boolean } | { problem: string };

const known = new Map<string, Known>();

export function forgetThumbnail(patch: string): void {
  const old = known.get(patch);
  if (old && 'url' in old) URL.revokeObjectURL(old.url);
  known.delete(patch);
}

export function forgetThumbnails(): void {
  [...known.keys()].forEach(forgetThumbnail);
}

async function fetchThumbnail(patch: string): Promise<boolean> {
  const result = await request('library.thumbnail', { patch }).catch(() => null);
  if (!result || result.state === 'postponed') return false;
  if (known.has(patch)) return true;
  if (known.size >= KEPT) forgetThumbnail([...known.keys()][0]);
  if (result.state === 'broken') known.set(patch, { problem: result.message });
  else {
    const url = URL.createObjectURL(new Blob([result.jpeg.slice()]));
    known.set(patch, { url, withoutShaders: result.withoutShaders });
  }
  return true;
}

export function Thumbnail({ patch }: { patch: string }): VNode {
  const [, setArrived] = useState<Known>();
  const thumbnail = known.get(patch);
  useEffect(() => {
    if (thumbnail) return undefined;
    let inView = true;
    async function load(): Promise<void> {
      const arrived = await fetchThumbnail(patch);
      if (inView && arrived) setArrived(known.get(patch));
      else if (inView) timer = setTimeout(load, RETRY_MS);
    }
    let timer = setTimeout(load, SETTLE_MS);
    return () => {
      inView = false;
      clearTimeout(timer);
    };
  }, [patch, thumbnail]);

  if (!thumbnail) return <div class="thumbnail" />;
  if ('url' in thumbnail)
    return (
      <>
        <img class="thumbnail" src={thumbnail.url} alt="" draggable={false} />
        {thumbnail.withoutShaders && <WithoutShaders />}
      </>
    );
  return (
    <div class="thumbnail caution" title={thumbnail.problem}>
      <TriangleAlert size={20} aria-label="Cannot play" />
    </div>
  );
}
