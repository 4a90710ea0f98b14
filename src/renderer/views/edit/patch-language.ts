// Highlighting and completion, from the compiler's own scanners and tables.
import { snippetCompletion } from '@codemirror/autocomplete';
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { EditorState, RangeSetBuilder, StateField } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import type { Dialect } from '../../../patch/built-ins';
import type { Token } from '../../../patch/syntax/tokens';
import { VOCABULARIES } from '../../../patch/vocabulary';
import type { Vocabulary } from '../../../patch/vocabulary';

/** The class that editor-theme.ts colours a token by. */
function classOf({ kind, text }: Token, vocabulary: Vocabulary): string {
  if (kind !== 'name') return kind;
  const name = vocabulary.spell(text);
  if (vocabulary.variables.has(name)) return 'built-in';
  return vocabulary.functions.has(name) ? 'function' : 'name';
}

function highlight(tokens: Token[], vocabulary: Vocabulary): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  for (const token of tokens) {
    const mark = Decoration.mark({ class: `token-${classOf(token, vocabulary)}` });
    if (token.end > token.start) marks.add(token.start, token.end, mark);
  }
  return marks.finish();
}

function knownWords({ variables, functions, labels }: Vocabulary): Completion[] {
  return [
    ...[...variables].map(([label, detail]) => ({ label, detail })),
    ...labels.map((label) => ({ label })),
    ...[...functions].map(([label, { parameters, description }]) =>
      snippetCompletion(`${label}(${parameters.map((name) => `\${${name}}`).join(', ')})`, {
        label,
        detail: description,
      }),
    ),
  ];
}

function complete(
  context: CompletionContext,
  tokens: Token[],
  known: Completion[],
): CompletionResult | null {
  const word = context.matchBefore(/\b[A-Za-z_]\w*/);
  const inside = tokens.find(({ start, end }) => start < context.pos && context.pos <= end);
  if ((!word && !context.explicit) || inside?.kind === 'comment' || inside?.kind === 'string')
    return null;
  const own = new Set(
    tokens.filter((token) => token.kind === 'name' && token !== inside).map(({ text }) => text),
  );
  known.forEach(({ label }) => own.delete(label));
  const options = [...known, ...[...own].map((label) => ({ label, detail: 'In this patch' }))];
  return { from: word?.from ?? context.pos, options, validFor: /^\w*$/ };
}

export function patchLanguage(dialect: Dialect): Extension {
  const vocabulary = VOCABULARIES[dialect];
  const known = knownWords(vocabulary);
  const scan = ({ doc }: EditorState): Token[] => [...vocabulary.scan(doc.toString())];
  const tokens = StateField.define<Token[]>({
    create: scan,
    update: (value, change) => (change.docChanged ? scan(change.state) : value),
    provide: (field) => EditorView.decorations.from(field, (value) => highlight(value, vocabulary)),
  });
  const languageData = {
    commentTokens: { line: '//' },
    autocomplete: (context: CompletionContext) =>
      complete(context, context.state.field(tokens), known),
  };
  return [tokens, EditorState.languageData.of(() => [languageData])];
}
