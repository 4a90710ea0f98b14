import { access } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { patchPath, patchRef } from '../../show/patch-ref';
import type { PatchRef } from '../../show/patch-ref';
import { mapPatches, patchesOf } from '../../show/show';
import type { Show } from '../../show/show';
import type { Service } from '../context';
import { patchesUnder } from '../open-files';

const RECHECK_MS = 5000;

const fileName = (ref: PatchRef): string => basename(patchPath(ref)).normalize().toLowerCase();

async function missingAmong(patches: PatchRef[]): Promise<PatchRef[]> {
  const missing: PatchRef[] = [];
  for (const patch of patches) await access(patchPath(patch)).catch(() => missing.push(patch));
  return missing;
}

/** Lists the show's missing patches, and points them at the files they have become. */
export const relinkService: Service = ({ hub, document, notify, session, every }) => {
  let missing: PatchRef[] = [];
  let checked: Show | null = null;
  let latestCheck = 0;

  async function check(patches: PatchRef[]): Promise<void> {
    const thisCheck = ++latestCheck;
    const found = await missingAmong(patches.filter((patch) => !session.value.drafts[patch]));
    if (thisCheck === latestCheck) hub.publish('missingPatches', (missing = found));
  }

  let pending: PatchRef[] = [];
  function follow(show: Show): void {
    if (show.setList === checked?.setList && show.bindings === checked.bindings) return;
    checked = show;
    const patches = (pending = patchesOf(show));
    void check(patches).then(() => pending === patches && (pending = []));
  }
  document.on('opened', follow).on('edited', follow);
  // A drive may be plugged in after the show has opened.
  every(RECHECK_MS, () => missing.length > 0 && pending.length === 0 && check(missing));

  async function relink(folder: string, chosen: [PatchRef, PatchRef][]): Promise<void> {
    const byName = new Map((await patchesUnder(folder)).map((ref) => [fileName(ref), ref]));
    const links = new Map(chosen);
    for (const patch of missing) {
      const namesake = byName.get(fileName(patch));
      if (namesake && !links.has(patch)) links.set(patch, namesake);
    }
    if (links.size === 0) throw new Error(`None of the missing patches is in ${folder}.`);
    notify('info', `Relinked ${links.size} of ${missing.length} missing patches.`);
    document.edit(mapPatches(document.show, (patch) => links.get(patch) ?? patch));
  }

  hub.handle({
    'show.searchFolder': ({ folder }) => relink(folder, []),
    'show.relink': ({ missing: patch, patch: file }) =>
      relink(dirname(patchPath(file)), [[patch, patchRef(patchPath(file))]]),
  });
};
