import { join } from 'node:path';
import { showSchema } from '../../../src/station/show/show';
import { saveShow } from '../../../src/station/show/show-file';
import { scratchFolder } from '../../support/scratch-folder';
import { writeSolidPatches } from '../../support/solid-patch';

/** A red, a green and a blue patch, cut by hand, at a size that leaves time for the windows. */
export async function writeColourShow() {
  const folder = scratchFolder();
  const patches = writeSolidPatches(join(folder, 'patches'));
  const path = join(folder, 'colours.mistshow');
  const show = showSchema.parse({
    setList: Object.values(patches).map((patch) => ({ patch })),
    advance: { mode: 'manual' },
    blendSeconds: 0,
    output: { width: 160, height: 120, fps: 24, textureSize: 256, meshSize: 16 },
  });
  await saveShow(path, show);
  return { folder, path, ...patches };
}
