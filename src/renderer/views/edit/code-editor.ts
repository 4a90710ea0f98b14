import { acceptCompletion, autocompletion, closeBrackets } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { linter, lintGutter } from '@codemirror/lint';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import type { Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import type { Dialect } from '../../../patch/built-ins';
import type { Diagnostic } from '../../../station/protocol/editor';
import { editorTheme } from './editor-theme';
import { patchLanguage } from './patch-language';

const CHECK_DELAY_MS = 250;

export interface EditorHooks {
  check(text: string): Promise<readonly Diagnostic[]>;
  changed(text: string): void;
  apply(): void;
  save(): void;
}

function offsetOf(text: Text, line: number, column: number): number {
  const { from, to } = text.line(Math.max(1, Math.min(line, text.lines)));
  return Math.min(to, from + Math.max(0, column - 1));
}

export function moveCursorTo(view: EditorView, line: number, column: number): void {
  const anchor = offsetOf(view.state.doc, line, column);
  view.dispatch({ selection: { anchor }, scrollIntoView: true });
  view.focus();
}

export function createEditor(
  holder: HTMLElement,
  text: string,
  dialect: Dialect,
  hooks: EditorHooks,
): EditorView {
  const marks = linter(
    async ({ state: { doc } }) =>
      (await hooks.check(doc.toString())).map(({ severity, message, line, column, length }) => ({
        severity,
        message,
        from: offsetOf(doc, line, column),
        to: offsetOf(doc, line, column + length),
      })),
    { delay: CHECK_DELAY_MS },
  );
  const keys = keymap.of([
    { key: 'Mod-Enter', run: () => (hooks.apply(), true) },
    { key: 'F2', run: () => (hooks.apply(), true) },
    { key: 'Mod-s', run: () => (hooks.save(), true) },
    { key: 'Tab', run: acceptCompletion },
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
    { key: 'Escape', run: ({ contentDOM }) => (contentDOM.blur(), true) },
  ]);
  // In a shadow root CodeMirror adopts its style sheets; in the page it would need inline styles,
  // which the content security policy forbids.
  const root = holder.attachShadow({ mode: 'open' });
  return new EditorView({
    root,
    parent: root,
    doc: text,
    extensions: [
      [lineNumbers(), lintGutter(), highlightActiveLine(), highlightSelectionMatches()],
      [history(), bracketMatching(), closeBrackets(), autocompletion({ icons: false })],
      [patchLanguage(dialect), marks, keys, editorTheme, EditorView.lineWrapping],
      EditorView.contentAttributes.of({ 'aria-label': 'Patch text' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) hooks.changed(state.doc.toString());
      }),
    ],
  });
}
