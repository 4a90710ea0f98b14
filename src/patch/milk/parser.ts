// One block of .milk equations. Operators bind as they do in MilkDrop, which is not as in C.
import { LimitError, quote, SourceError } from '../diagnostics';
import { ADD, NEGATE } from '../ir/operators';
import { MAX_NESTING } from '../limits';
import { type Token, type TokenReader, wrongArgumentCount } from '../syntax/tokens';
import { apply, type Code, describeCode, type Expression, number } from '../syntax/tree';
import {
  ASSIGNMENTS,
  BINARY_OPERATORS,
  conditional,
  type Functions,
  globalCell,
  localCell,
} from './functions';
import { NOT } from './operators';

const SIGNIFICANT_LETTERS = 16;

/** From the loosest to the tightest. */
const LEVELS = new Map(
  ['&& ||', '== != < > <= >=', '|', '&', '+ -', '* /', '% ^'].flatMap((symbols, level) =>
    symbols.split(' ').map((symbol) => [symbol, level] as const),
  ),
);
/** These alone group from the right. */
const COMPARISON_LEVEL = 1;
/** These bind more tightly than a sign before them. */
const TIGHTEST_LEVEL = 6;

const NAMED_NUMBERS: Record<string, number> = { $pi: Math.PI, $e: 2.71828183, $phi: 1.61803399 };

function valueOf(text: string): number {
  if (text.startsWith("$'")) return text.charCodeAt(2);
  if (/^\$x/i.test(text)) return Math.min(parseInt(text.slice(2), 16), 0xffff_ffff);
  const value = NAMED_NUMBERS[text.toLowerCase()] ?? Number(text.replace(/^\./, '0.'));
  return Number.isFinite(value) ? value : 0;
}

class Parser {
  constructor(
    private readonly reader: TokenReader,
    private readonly functions: Functions,
    private readonly spellings: Map<string, string>,
  ) {}

  /** Expressions with semicolons between them, up to anything that cannot start one. */
  statements(): Expression[] {
    const { reader } = this;
    const items: Expression[] = [];
    do {
      if (reader.peek().kind === 'end' || reader.sees(')') || reader.sees(',')) break;
      if (!reader.sees(';')) items.push(this.expression());
    } while (reader.accept(';'));
    return items;
  }

  private group(): Expression {
    const items = this.statements();
    if (items.length === 0) throw this.reader.unexpected('a number, a name or "("');
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  private expression(): Expression {
    const { reader } = this;
    return reader.nested(() => {
      const test = this.binary(0);
      if (!reader.accept('?')) return test;
      const yes = this.expression();
      return conditional(test, yes, reader.accept(':') ? this.expression() : number(0));
    });
  }

  private binary(lowest: number): Expression {
    const { reader } = this;
    for (let left = this.signed(() => this.tightest()); ;) {
      const { text } = reader.peek();
      const [level = -1, build] = [LEVELS.get(text), BINARY_OPERATORS.get(text)];
      if (!build || level < lowest) return left;
      reader.next();
      const right =
        level === COMPARISON_LEVEL
          ? reader.nested(() => this.binary(level))
          : this.binary(level + 1);
      left = build(left, right);
    }
  }

  private signed(operand: () => Expression): Expression {
    const { reader } = this;
    if (reader.accept('+')) return reader.nested(() => this.signed(operand));
    if (!reader.accept('-')) return operand();
    return apply(
      NEGATE,
      reader.nested(() => this.signed(operand)),
    );
  }

  private tightest(): Expression {
    const { reader } = this;
    for (let left = this.operand(); ;) {
      const { text } = reader.peek();
      const build = LEVELS.get(text) === TIGHTEST_LEVEL && BINARY_OPERATORS.get(text);
      if (!build) return left;
      reader.next();
      left = build(
        left,
        this.signed(() => this.operand()),
      );
    }
  }

  /** An assignment takes the nearest operand on its left, and all that is on its right. */
  private operand(): Expression {
    const { reader } = this;
    if (reader.accept('!'))
      return apply(
        NOT,
        reader.nested(() => this.signed(() => this.operand())),
      );
    let operand = this.primary();
    while (reader.sees('[')) operand = localCell(apply(ADD, operand, this.subscript()));
    const assign = ASSIGNMENTS.get(reader.peek().text);
    if (!assign) return operand;
    reader.next();
    return assign(operand, this.expression());
  }

  private subscript(): Expression {
    this.reader.expect('[');
    const index = this.reader.sees(']') ? number(0) : this.expression();
    this.reader.expect(']');
    return index;
  }

  private primary(): Expression {
    const { reader } = this;
    if (reader.accept('(')) {
      const inner = reader.sees(')') ? number(0) : this.group();
      reader.expect(')');
      return inner;
    }
    if (reader.peek().kind === 'number') return number(valueOf(reader.next().text));
    const token = reader.expectKind('name', 'a number, a name or "("');
    const spelling = token.text.toLowerCase();
    if (reader.accept('(')) return this.call(token, spelling);
    if (spelling === 'gmem' && reader.sees('[')) return globalCell(this.subscript());
    const name = spelling.slice(0, SIGNIFICANT_LETTERS);
    if (!this.spellings.has(name)) this.spellings.set(name, spelling);
    return { kind: 'variable', name };
  }

  private call(token: Token, name: string): Expression {
    const known = this.functions.get(name);
    if (!known) throw new SourceError(`there is no function ${quote(token.text)}`, token);
    const operands: Expression[] = [];
    do operands.push(this.group());
    while (this.reader.accept(','));
    this.reader.expect(')');
    if (operands.length !== known.parameters.length)
      throw wrongArgumentCount(token, known.parameters.length, operands.length);
    return known.build(...operands);
  }
}

/** `spellings` gains each variable's name in full, in lower case. */
export function parseBlock(
  reader: TokenReader,
  functions: Functions,
  spellings: Map<string, string>,
): Code {
  const first = reader.peek();
  const items = new Parser(reader, functions, spellings).statements();
  if (reader.peek().kind !== 'end') throw reader.unexpected('an operator or ";"');
  const code = describeCode({ kind: 'sequence', items });
  // A chain of "&&" or of subscripts nests the tree, though not the text.
  if (code.depth > 4 * MAX_NESTING)
    throw new LimitError(`expressions are nested more than ${MAX_NESTING} deep`, first);
  return code;
}
