import { LimitError, quote, SourceError, type Span } from '../diagnostics';
import { MAX_NESTING, MAX_TOKENS } from '../limits';

export type TokenKind =
  | 'number'
  | 'name'
  | 'symbol'
  /** A section's label or prefix, or a word that opens a declaration. */
  | 'keyword'
  /** In quotes, or a file name. */
  | 'string'
  | 'comment'
  | 'invalid'
  | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

/** Patterns must be sticky, and the first that matches wins. A kind of null is skipped. */
export type Rules = ReadonlyArray<readonly [TokenKind | null, RegExp]>;

/** The token at `start`; of kind null if it is to be skipped. */
export function matchAt(
  text: string,
  start: number,
  rules: Rules,
): Omit<Token, 'kind'> & { kind: TokenKind | null } {
  for (const [kind, pattern] of rules) {
    pattern.lastIndex = start;
    if (pattern.test(text))
      return { kind, text: text.slice(start, pattern.lastIndex), start, end: pattern.lastIndex };
  }
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  return { kind: 'invalid', text: character, start, end: start + character.length };
}

/** Counts the tokens of one patch against the limit. */
export class TokenAllowance {
  private left = MAX_TOKENS;

  spend(token: Token): void {
    if (--this.left < 0)
      throw new LimitError(
        `the equations have more than ${MAX_TOKENS} names, numbers and operators`,
        token,
      );
  }
}

/** What a recursive-descent parser needs of its input. */
export class TokenReader {
  private readonly tokens: Token[] = [];
  private position = 0;
  private depth = 0;

  constructor(
    tokens: Iterable<Token>,
    allowance: TokenAllowance,
    /** What to call the end in a message. */
    private readonly ending: string,
  ) {
    for (const token of tokens) {
      if (token.kind === 'comment') continue;
      allowance.spend(token);
      this.tokens.push(token);
    }
    const end = this.tokens.at(-1)?.end ?? 0;
    this.tokens.push({ kind: 'end', text: '', start: end, end });
  }

  peek(ahead: number = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  sees(symbol: string, ahead: number = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'symbol' && text === symbol;
  }

  accept(symbol: string): boolean {
    const found = this.sees(symbol);
    if (found) this.position++;
    return found;
  }

  expect(symbol: string, where: string = ''): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"${where && ` ${where}`}`);
  }

  expectKind(kind: TokenKind, description: string): Token {
    if (this.peek().kind !== kind) throw this.unexpected(description);
    return this.next();
  }

  unexpected(expected: string): SourceError {
    const token = this.peek();
    if (token.kind === 'invalid' && token.text.startsWith('/*'))
      return new SourceError('this comment is never closed with "*/"', token);
    if (token.kind === 'invalid' && token.text.startsWith('"'))
      return new SourceError('this quotation mark is never closed', token);
    const found = token.kind === 'end' ? this.ending : quote(token.text);
    return new SourceError(`expected ${expected}, but found ${found}`, token);
  }

  /** Parses something inside something else, within the limit on nesting. */
  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING)
      throw new LimitError(`expressions are nested more than ${MAX_NESTING} deep`, this.peek());
    const result = parse();
    this.depth--;
    return result;
  }
}

export function wrongArgumentCount(name: Token, wanted: number, given: number): SourceError {
  const count = `${wanted} argument${wanted === 1 ? '' : 's'}`;
  return new SourceError(`${quote(name.text)} takes ${count}, not ${given}`, name);
}
