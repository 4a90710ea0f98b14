import { quote, SourceError } from '../diagnostics';
import { type Token, type TokenReader, wrongArgumentCount } from '../syntax/tokens';
import { apply, type Expression, number } from '../syntax/tree';
import { BINARY_LEVELS, FNP_FUNCTIONS, type FnpOperation, NEGATE, NOT } from './functions';

export function conditional(condition: Expression, yes: Expression, no: Expression): Expression {
  if (condition.kind === 'number') return condition.value === 0 ? no : yes;
  return { kind: 'if', condition, yes, no };
}

function combine({ operator, fold }: FnpOperation, ...operands: Expression[]): Expression {
  if (fold && operands.every((operand) => operand.kind === 'number')) {
    const value = fold(...operands.map((operand) => operand.value));
    if (Number.isFinite(value)) return number(value);
  }
  return apply(operator, ...operands);
}

export class ExpressionParser {
  constructor(
    private readonly reader: TokenReader,
    /** What reading a name gives. */
    private readonly read: (name: Token) => Expression,
  ) {}

  parse(): Expression {
    const { reader } = this;
    return reader.nested(() => {
      const condition = this.binary(0);
      if (!reader.accept('?')) return condition;
      const yes = this.parse();
      reader.expect(':', 'to go with "?"');
      return conditional(condition, yes, this.parse());
    });
  }

  /** What follows "(", up to and with ")". */
  parseArguments(): Expression[] {
    const operands: Expression[] = [];
    if (!this.reader.sees(')'))
      do operands.push(this.parse());
      while (this.reader.accept(','));
    this.reader.expect(')');
    return operands;
  }

  private binary(lowest: number): Expression {
    for (let left = this.unary(); ;) {
      const { kind, text } = this.reader.peek();
      const level =
        kind === 'symbol' ? BINARY_LEVELS.findIndex((operators) => operators.has(text)) : -1;
      const operation = BINARY_LEVELS[level]?.get(text);
      if (!operation || level < lowest) return left;
      this.reader.next();
      left = combine(operation, left, this.binary(level + 1));
    }
  }

  private unary(): Expression {
    const { reader } = this;
    if (reader.accept('-'))
      return combine(
        NEGATE,
        reader.nested(() => this.unary()),
      );
    if (reader.accept('!'))
      return combine(
        NOT,
        reader.nested(() => this.unary()),
      );
    if (reader.accept('(')) {
      const inner = this.parse();
      reader.expect(')');
      return inner;
    }
    if (reader.peek().kind === 'number') return this.literal(reader.next());
    const name = reader.expectKind('name', 'a number, a name or "("');
    if (reader.accept('(')) return this.call(name);
    if (name.text === 'if') throw reader.unexpected('"(" after "if"');
    return this.read(name);
  }

  private literal(token: Token): Expression {
    const after = this.reader.peek();
    if (after.start === token.end && /^e\d*$/i.test(after.text) && !this.reader.sees('=', 1))
      throw new SourceError('a number in a .fnp patch cannot have an exponent', after);
    const value = Math.fround(Number(token.text));
    if (!Number.isFinite(value)) throw new SourceError('this number is too large', token);
    return number(value);
  }

  private call(name: Token): Expression {
    const known = FNP_FUNCTIONS.get(name.text);
    if (!known && name.text !== 'if')
      throw new SourceError(`there is no function ${quote(name.text)} in a .fnp patch`, name);
    const operands = this.parseArguments();
    const wanted = known?.parameters.length ?? 3;
    if (operands.length !== wanted) throw wrongArgumentCount(name, wanted, operands.length);
    return known ? combine(known, ...operands) : conditional(operands[0], operands[1], operands[2]);
  }
}
