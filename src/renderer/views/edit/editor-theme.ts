import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

export const editorTheme: Extension = EditorView.theme(
  {
    '&': { height: '100%', fontSize: '1rem' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.55', fontVariantLigatures: 'none' },
    '.token-comment': { color: 'var(--dim)' },
    '.token-keyword': { color: '#ff9ecb' },
    '.token-number, .token-string': { color: '#f5c97b' },
    '.token-built-in': { color: 'var(--accent)' },
    '.token-function': { color: 'var(--learn)' },
    '.token-symbol': { color: '#aab3c5' },
    '.cm-gutters': { background: 'none', border: 'none', color: 'var(--dim)' },
    '.cm-activeLine': { background: '#ffffff0a' },
    '.cm-tooltip, .cm-panels': { background: 'var(--raised)', border: '1px solid var(--line)' },
    '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent-wash)' },
    '.cm-completionDetail': { color: 'var(--dim)', fontStyle: 'normal' },
  },
  { dark: true },
);
