import type { EditorView } from '@codemirror/view';
import { Play, RotateCcw, Save, SaveAll } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { command, reportFailure, request, topic } from '../../link/station';
import { fileName } from '../../names';
import { editedPatch, editPatch } from '../../shell/navigation';
import { Button } from '../../widgets/button';
import { Select } from '../../widgets/choices';
import type * as CodeEditor from './code-editor';
import { apply, check, diagnostics, outcome, save } from './editing';
import type { Source } from './editing';
import { NewPatch } from './new-patch';

const LISTED_PROBLEMS = 50;

/** CodeMirror is most of the page's code, so it is left out of a start or a recovery. */
const codeEditor = (): Promise<typeof CodeEditor> => import('./code-editor');

function OpenPatches({ patch }: { patch: string }): VNode {
  const drafts = topic('drafts').value ?? [];
  const playing = topic('stage').value?.playing ?? [];
  const label = (each: string): string =>
    [fileName(each), drafts.includes(each) && 'unsaved', playing.includes(each) && 'playing']
      .filter(Boolean)
      .join(' · ');
  const patches = [...new Set([patch, ...playing, ...drafts])];
  const options = patches.map((each) => [each, label(each)] as const);
  return (
    <Select label="Patch in the editor" value={patch} options={options} onChange={editPatch} />
  );
}

function Problems({ onPick }: { onPick(line: number, column: number): void }): VNode {
  const found = diagnostics.value.slice(0, LISTED_PROBLEMS);
  return (
    <div class="problems" role="status" aria-label="Problems">
      <span class="dim">{outcome.value || (found.length === 0 && 'No problems.')}</span>
      {found.map(({ severity, line, column, message }, index) => (
        <button
          key={index}
          type="button"
          class={severity === 'error' ? 'bad' : 'caution'}
          onClick={() => onPick(line, column)}
        >
          Line {line}: {message}
        </button>
      ))}
    </div>
  );
}

export function PatchEditor({ patch }: { patch: string }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView | null>(null);
  const source = (editor = view): Source => ({ patch, text: editor?.state.doc.toString() ?? '' });
  const unsaved = topic('drafts').value?.includes(patch);

  useEffect(() => {
    let editor: EditorView | undefined;
    diagnostics.value = [];
    outcome.value = '';
    Promise.all([request('editor.read', { patch }), codeEditor()]).then(
      ([{ text }, { createEditor }]) => {
        if (!holder.current) return;
        editor = createEditor(holder.current, text, /\.milk$/i.test(patch) ? 'milk' : 'fnp', {
          check: (current) => check({ patch, text: current }),
          apply: () => apply(source(editor)),
          save: () => save(source(editor)),
          changed(current) {
            outcome.value = '';
            command('editor.keep', { patch, text: current });
          },
        });
        setView(editor);
      },
      reportFailure,
    );
    return () => editor?.destroy();
  }, []);

  /** The file's text goes in as an edit, so that Ctrl+Z brings the changes back. */
  async function revert(): Promise<void> {
    const { text } = await request('editor.read', { patch, saved: true });
    if (text !== '')
      view?.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
    await request('editor.discard', { patch });
    if (text === '') editedPatch.value = '';
  }

  async function goTo(line: number, column: number): Promise<void> {
    if (view) (await codeEditor()).moveCursorTo(view, line, column);
  }

  return (
    <section class="panel patch-editor" aria-label="Patch editor">
      <header>
        <OpenPatches patch={patch} />
        <NewPatch />
        <Button
          kind="quiet"
          icon={RotateCcw}
          label="Discard the changes"
          disabled={!unsaved}
          onClick={() => void revert().catch(reportFailure)}
        />
        <Button
          kind="quiet"
          icon={SaveAll}
          label="Save as…"
          disabled={!view}
          onClick={() => save(source(), true)}
        />
        <Button icon={Save} label="Ctrl+S" disabled={!view} onClick={() => save(source())}>
          Save
        </Button>
        <Button
          kind="primary"
          icon={Play}
          label="Ctrl+Enter"
          disabled={!view}
          onClick={() => apply(source())}
        >
          Apply
        </Button>
      </header>
      <div class="code-editor" ref={holder} />
      <Problems onPick={goTo} />
    </section>
  );
}
