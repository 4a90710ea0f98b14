import { matchAt, type Rules, type Token } from '../syntax/tokens';
import { type Line, linesOf } from './preset-file';

const CODE: Rules = [
  [null, /\s+/y],
  ['name', /[A-Za-z_]\w*/y],
  ['comment', /\/\*[^]*?(?:\*\/|$)/y],
  ['symbol', /[-+*/%^&|=!<>]=|&&|\|\||[-+*/%^&|=!<>()[\]?:,;]/y],
  ['number', /(?:\d+\.?\d*|\.\d*)(?:e[-+]?\d+)?|\$(?:x[\da-f]+|'.'|pi|phi|e)/iy],
];
const LINE_COMMENT = /\/\/|\\\\/;
const CODE_KEY = /^(?:per_(?:frame|pixel)_|(?:wave|shape)_\d+_)/;

function* scanCode(code: string): Generator<Token> {
  for (let position = 0; position < code.length;) {
    const { kind, text, start, end } = matchAt(code, position, CODE);
    position = end;
    if (kind !== null) yield { kind, text, start, end };
  }
}

/** A line's code, without its comment or the backquote that may open it. */
function codeOf({ value, valueStart }: Line): { code: string; start: number } {
  const skipped = value.startsWith('`') ? 1 : 0;
  return { code: value.slice(skipped).split(LINE_COMMENT, 1)[0], start: valueStart + skipped };
}

/** A block's tokens, at their places in the file. Its lines are joined with nothing between. */
export function* scanBlock(lines: readonly Line[]): Generator<Token> {
  const pieces = lines.map(codeOf);
  let [piece, passed] = [0, 0];
  for (const { kind, text, start } of scanCode(pieces.map(({ code }) => code).join(''))) {
    while (start >= passed + pieces[piece].code.length) passed += pieces[piece++].code.length;
    const inFile = pieces[piece].start + start - passed;
    const length = Math.min(text.length, passed + pieces[piece].code.length - start);
    yield { kind, text, start: inFile, end: inFile + length };
  }
}

/** Every token of a .milk text, line by line, for highlighting. It never fails. */
export function* scanMilk(text: string): Generator<Token> {
  const token = (kind: Token['kind'], start: number, end: number): Token[] =>
    end > start ? [{ kind, text: text.slice(start, end), start, end }] : [];
  for (const line of linesOf(text)) {
    const { key, start, keyEnd, valueStart, end } = line;
    yield* token('keyword', start, keyEnd);
    if (CODE_KEY.test(key)) {
      const piece = codeOf(line);
      yield* scanBlock([line]);
      yield* token('comment', piece.start + piece.code.length, end);
    } else
      yield* token(key && !/^(?:warp|comp)_/.test(key) ? 'number' : 'comment', valueStart, end);
  }
}
