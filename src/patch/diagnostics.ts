import type { Diagnostic } from './compiled-patch';

/** A stretch of the patch's text, in UTF-16 code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A mistake in the patch. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** Input past a stated limit. Unlike a mistake in one block of a preset, it refuses the file. */
export class LimitError extends SourceError {
  constructor(message: string, span: Span = { start: 0, end: 0 }) {
    super(message, span);
  }
}

const MAX_WARNINGS = 100;

export const inTextOrder = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  [...diagnostics].sort((a, b) => a.line - b.line || a.column - b.column);

/** Collects the messages about one text. */
export class Diagnostics {
  private readonly found: Diagnostic[] = [];
  private readonly lineStarts: number[] = [0];

  constructor(text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g))
      this.lineStarts.push(match.index + match[0].length);
  }

  get list(): Diagnostic[] {
    return inTextOrder(this.found);
  }

  error(message: string, span: Span): void {
    this.add('error', message, span);
  }

  warn(message: string, span: Span): void {
    if (this.found.length < MAX_WARNINGS) this.add('warning', message, span);
  }

  position(offset: number): { line: number; column: number } {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - this.lineStarts[low] + 1 };
  }

  private add(severity: Diagnostic['severity'], message: string, { start, end }: Span): void {
    this.found.push({ severity, ...this.position(start), length: end - start, message });
  }
}

/** A piece of the patch, made short and printable for a message. */
export function quote(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  const escape = (character: string): string =>
    `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
  return `"${short.replace(/\p{C}/gu, escape)}"`;
}
