import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { errorMessage } from '../../error-message';
import { isBuiltIn, patchName, patchPath, patchRef } from '../../show/patch-ref';
import type { PatchRef } from '../../show/patch-ref';
import { mapPatches, patchesOf } from '../../show/show';
import { readStoredText, writeAtomically } from '../../show/versioned-json';
import type { Service } from '../context';
import { copyPatchAssets } from '../copy-patch-assets';
import { PATCH_TEMPLATES } from '../patch-templates';
import type { Session } from '../session';
import { unusedPath } from '../unused-path';

/** Unsaved edits, applying them to the running show, saving them, and the variable monitor. */
export const editorService: Service = (context) => {
  const { hub, session, patches, stage, jobs, folders, document, notify } = context;

  function setDraft(patch: PatchRef, draft: Session['drafts'][string] | null): void {
    const others = Object.entries(session.value.drafts).filter(([other]) => other !== patch);
    session.update({ drafts: Object.fromEntries(draft ? [...others, [patch, draft]] : others) });
  }
  const keep = (patch: PatchRef, changes: { text?: string; applied?: string }): void =>
    setDraft(patch, { ...session.value.drafts[patch], ...changes });

  session.watchField('drafts', (drafts) => hub.publish('drafts', Object.keys(drafts)));
  for (const [patch, { applied }] of Object.entries(session.value.drafts))
    if (applied !== undefined)
      patches.restoreEdit(patch, applied).catch((error) => notify('error', errorMessage(error)));

  async function save(patch: PatchRef, text: string, path: string): Promise<PatchRef> {
    const saved = patchRef(path);
    if (isBuiltIn(saved)) throw new Error('Save a built-in patch under a name of your own.');
    const old = await readStoredText(path).catch(() => '');
    await writeAtomically(path, old.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text);
    if (dirname(path) !== dirname(patchPath(patch)))
      await copyPatchAssets(text, patchPath(patch), path);
    const wasNew = !existsSync(patchPath(patch));
    if (saved !== patch && stage.performer.setList.chosen === patch)
      stage.input({ type: 'cutTo', patch: saved });
    if (wasNew && patchesOf(document.show).includes(patch))
      document.edit(mapPatches(document.show, (other) => (other === patch ? saved : other)));
    patches.dropEdit(patch, saved === patch || wasNew);
    setDraft(patch, null);
    return saved;
  }

  hub.handle({
    'editor.new': ({ dialect }) => {
      const isTaken = (path: string): boolean => existsSync(path) || path in session.value.drafts;
      const patch = unusedPath(folders.patches, 'New patch', `.${dialect}`, isTaken);
      keep(patch, { text: PATCH_TEMPLATES[dialect] });
      return patch;
    },
    'editor.read': async ({ patch, saved }) => {
      const path = patchPath(patch);
      const draft = session.value.drafts[patch];
      const onDisk = draft && !existsSync(path) ? '' : await readStoredText(path);
      const text = draft && !saved ? draft.text : onDisk;
      await mkdir(folders.patches, { recursive: true });
      const copy = unusedPath(folders.patches, patchName(patch), extname(path));
      const needsName = isBuiltIn(patch) || !existsSync(path);
      return { text, needsName, suggestedPath: isBuiltIn(patch) ? copy : path };
    },
    'editor.keep': ({ patch, text }) => keep(patch, { text }),
    'editor.check': ({ patch, text }) => jobs.prompt.run('diagnose', patchPath(patch), text),
    'editor.apply': async ({ patch, text }) => {
      const { ready, diagnostics } = await patches.applyEdit(patch, text);
      if (ready) {
        if (patch in session.value.drafts) keep(patch, { applied: text });
        else patches.dropEdit(patch, true);
        stage.input({ type: 'cutTo', patch });
        // The set list must not move on under the author's hands.
        if (stage.performer.setList.progress !== null)
          stage.input({ type: 'switches', switches: { locked: true } });
      }
      return { applied: ready !== null, diagnostics };
    },
    'editor.save': ({ patch, text, as }) => save(patch, text, as ?? patchPath(patch)),
    'editor.discard': ({ patch }) => {
      setDraft(patch, null);
      patches.dropEdit(patch);
    },
    'editor.stockCheck': ({ patch, text }) =>
      jobs.background.run('checkOnStockBoard', patchPath(patch), text),
  });

  let watching = false;
  stage.on('tick', () => {
    if (watching === hub.isWatched('variables')) return;
    watching = !watching;
    stage.input({ type: 'watch', variables: watching });
  });
  stage.on('frame', ({ report }) => report.variables && hub.publish('variables', report.variables));
};
