// A plain evaluator of .milk equations in double precision. It shares no code with the compiler.

export type Tree = { op: string; args: Tree[]; value?: number; name?: string };

const node = (op: string, ...args: Tree[]): Tree => ({ op, args });
const constant = (value: number): Tree => ({ op: 'number', args: [], value });

const TOKEN = /[a-z_]\w*|(?:\d+\.?\d*|\.\d*)(?:e[-+]?\d+)?|\$\w+|[-+*/%^&|=!<>]=|&&|\|\||\S/g;
const NAMED: Record<string, number> = { $pi: Math.PI, $e: 2.71828183, $phi: 1.61803399 };
const ASSIGNS = /^[-+*/%^&|]?=$/;

/** Throws on a mistake. */
export function parse(code: string): Tree {
  const tokens = [
    ...code
      .toLowerCase()
      .replace(/\/\*[^]*?(\*\/|$)/g, ' ')
      .matchAll(TOKEN),
  ].flat();
  let at = 0;
  const take = (...symbols: string[]) => (symbols.includes(tokens[at]) ? tokens[at++] : null);
  const need = (symbol: string) => {
    if (!take(symbol)) throw new Error(`expected ${symbol} at ${tokens[at]}`);
  };
  const leftToRight =
    (symbols: string[], first: () => Tree, next = first) =>
    () => {
      let left = first();
      for (let op; (op = take(...symbols));) left = node(op, left, next());
      return left;
    };
  const signed = (inner: () => Tree) => (): Tree => {
    const sign = take('-', '+');
    return !sign ? inner() : sign === '-' ? node('negate', signed(inner)()) : signed(inner)();
  };

  const list = (): Tree => {
    const items = [];
    do if (![undefined, ';', ')', ','].includes(tokens[at])) items.push(expression());
    while (take(';'));
    return items.length === 1 ? items[0] : node('list', ...items);
  };
  const subscript = () => {
    const index = tokens[at] === ']' ? constant(0) : expression();
    need(']');
    return index;
  };
  const primary = (): Tree => {
    const token = tokens[at++] ?? '';
    if (/^[\d.]/.test(token)) return constant(Number(`0${token}`));
    if (token[0] === '$') return constant(NAMED[token] ?? parseInt(token.slice(2), 16));
    if (token === 'gmem' && take('[')) return node('gmegabuf', subscript());
    if (token !== '(' && !/^[a-z_]/.test(token)) throw new Error(`unexpected ${token}`);
    if (token !== '(' && !take('(')) return { op: 'variable', args: [], name: token.slice(0, 16) };
    const args = [list()];
    while (token !== '(' && take(',')) args.push(list());
    need(')');
    if (token === '(') return args[0];
    if ((FUNCTIONS[token]?.length ?? SPECIAL_ARITY[token]) !== args.length)
      throw new Error(`no function ${token} of ${args.length} arguments`);
    return node(token === 'assign' ? '=' : token, ...args);
  };
  const operand = (): Tree => {
    if (take('!')) return node('bnot', signed(operand)());
    let tree = primary();
    while (take('[')) tree = node('megabuf', node('+', tree, subscript()));
    return ASSIGNS.test(tokens[at]) ? node(tokens[at++], tree, expression()) : tree;
  };
  const product = leftToRight(
    ['*', '/'],
    signed(leftToRight(['%', '^'], operand, signed(operand))),
  );
  const bits = leftToRight(['|'], leftToRight(['&'], leftToRight(['+', '-'], product)));
  const comparison = (): Tree => {
    const left = bits();
    const op = take('==', '!=', '<', '>', '<=', '>=');
    return op ? node(op, left, comparison()) : left;
  };
  const expression = (): Tree => {
    const test = leftToRight(['&&', '||'], comparison)();
    return take('?')
      ? node('if', test, expression(), take(':') ? expression() : constant(0))
      : test;
  };

  const tree = list();
  if (at < tokens.length) throw new Error(`unexpected ${tokens[at]}`);
  return tree;
}

const CLOSE = 0.00001;
const isTrue = (x: number) => Math.abs(x) >= CLOSE;
const word = (x: number) => (Math.abs(x) < 2 ** 31 ? Math.trunc(Math.abs(x)) : 2 ** 31);
const long = (x: number) => (Math.abs(x) < 2 ** 63 ? BigInt(Math.trunc(x)) : -(2n ** 63n));

function inverseRoot(x: number) {
  const [float] = [new Float32Array([Math.abs(x)])];
  const bits = new Int32Array(float.buffer);
  bits[0] = 0x5f3759df - (bits[0] >> 1);
  return float[0] * (1.5 - 0.5 * Math.abs(x) * float[0] * float[0]);
}

const FUNCTIONS: Record<string, (...x: number[]) => number | boolean> = Object.assign(
  Object.create(null),
  {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / (b + 0),
    '%': (a, b) => word(a) % word(b) || 0,
    '^': Math.pow,
    '&': (a, b) => Number(long(a) & long(b)),
    '|': (a, b) => Number(long(a) | long(b)),
    '==': (a, b) => !isTrue(a - b),
    '!=': (a, b) => isTrue(a - b),
    '<': (a, b) => a < b,
    '>': (a, b) => a > b,
    '<=': (a, b) => a <= b,
    '>=': (a, b) => a >= b,
    negate: (x) => -x,
    equal: (a, b) => !isTrue(a - b),
    above: (a, b) => a > b,
    below: (a, b) => a < b,
    bnot: (x) => !isTrue(x),
    band: (a, b) => isTrue(a) && isTrue(b),
    bor: (a, b) => isTrue(a) || isTrue(b),
    sqr: (x) => x * x,
    sqrt: (x) => Math.sqrt(Math.abs(x)),
    invsqrt: inverseRoot,
    sigmoid: (x, slope) => 1 / (1 + Math.exp(-x * slope)),
    atan2: (y, x) => Math.atan2(y + 0, x + 0),
    int: Math.floor,
    exec2: (_, b) => b,
    exec3: (_, __, c) => c,
    freembuf: (x) => x,
    ...Object.fromEntries(
      'sin cos tan asin acos atan pow exp log log10 abs sign min max floor ceil'
        .split(' ')
        .map((name) => [name, Math[name as 'sin']]),
    ),
  } satisfies typeof FUNCTIONS,
);
const SPECIAL_ARITY: Record<string, number> = {
  ...{ if: 3, assign: 2, loop: 2, while: 1, rand: 1 },
  ...{ megabuf: 1, gmegabuf: 1, memset: 3, memcpy: 3 },
};
const PASS_ON_NAN = /^([-+*]|negate|sqrt?|a?sin|a?cos|tan|log|log10|abs|int|floor|ceil|exec.)$/;
/** The language leaves these results open. */
function isUndefined(op: string, operands: number[]) {
  if (/^[%&|]$/.test(op)) return operands.some((x) => !(Math.abs(x) < 2 ** 31));
  if (/^(\^|pow|sigmoid|atan2|[=!]=|equal)$/.test(op)) return !operands.every(Number.isFinite);
  return !PASS_ON_NAN.test(op) && operands.slice(op === '/' ? 1 : 0).some(Number.isNaN);
}
/** The board saturates long before double precision does. */
const overflows = (op: string, [first]: number[], result: number) =>
  Math.abs(result) > 2 ** 120 && (Number.isFinite(result) || (/\^|pow/.test(op) && first !== 0));
const MOST_TURNS = 2 ** 20;
const CELLS = 2 ** 23;

/** What all the code of a preset shares. */
export class World {
  readonly registers = new Map<string, number>();
  readonly cells = new Map<number, number>();
  /** Whether any result so far was one that the language leaves open. */
  strayed = false;
  version = 100;
  /** From 0 up to 1. */
  random = () => 0.5;
  /** Applied to the result of every operation. */
  round: (x: number, op: string) => number = (x) => x;
}

const contains = (tree: Tree, ops: RegExp): boolean =>
  ops.test(tree.op) || tree.args.some((arg) => contains(arg, ops));
const count = (tree: Tree, op: string): number =>
  tree.args.reduce((sum, arg) => sum + count(arg, op), Number(tree.op === op));

/** One set of variables, with its megabuf. */
export class Variables {
  readonly values = new Map<string, number>();
  private readonly cells = new Map<number, number>();

  constructor(readonly world = new World()) {}

  get(name: string) {
    return this.homeOf(name).get(name) ?? 0;
  }

  setAll(values: Record<string, number>) {
    for (const name in values) this.homeOf(name).set(name, values[name]);
  }

  getAll(names: readonly string[]) {
    return Object.fromEntries(names.map((name) => [name, this.get(name)]));
  }

  run(tree: Tree): number {
    const { op, args } = tree;
    const [a, b, c] = args;
    switch (op) {
      case 'number':
        return this.world.round(tree.value!, op);
      case 'variable':
        return this.get(tree.name!);
      case 'list':
        return args.reduce((_, item) => this.run(item), 0);
      case 'if':
        return this.choose(this.run(a), b, c);
      case '&&':
        return 1 - this.apply('bnot', this.choose(this.run(a), b, constant(0)));
      case '||':
        return 1 - this.apply('bnot', this.choose(this.run(a), constant(1), b));
      case 'rand': {
        const limit = Math.max(Math.floor(this.run(a)), 1);
        const drawn = limit * this.world.random();
        return this.world.version < 200 && limit > 1 ? Math.floor(drawn) : drawn;
      }
      case 'loop': {
        let last = this.run(a);
        for (let turns = Math.min(Math.trunc(last), MOST_TURNS); turns > 0; turns--)
          last = this.run(b);
        return last;
      }
      case 'while':
        for (let turns = MOST_TURNS; turns > 0; turns--) if (!isTrue(this.run(a))) return 0;
        return 1;
      case 'megabuf':
      case 'gmegabuf':
        return this.place(tree).get();
      case 'memset':
      case 'memcpy':
        return this.fillOrCopy(op, this.run(a), this.run(b), this.run(c));
    }
    if (FUNCTIONS[op]) return this.apply(op, ...args.map((arg) => this.run(arg)));
    const place = this.place(a);
    const value = this.run(b);
    const result = op === '=' ? value : this.apply(op[0], place.get(), value);
    const stored = Number.isFinite(result) ? result : 0;
    place.set(stored);
    return stored;
  }

  private apply(op: string, ...operands: number[]) {
    const result = Number(FUNCTIONS[op](...operands));
    if (![result, ...operands].every((x) => Math.abs(x) < 2 ** 31))
      this.world.strayed ||= isUndefined(op, operands) || overflows(op, operands, result);
    return this.world.round(result, op);
  }

  /** As on the board, a straight branch uses up its random numbers even when it is not taken. */
  private choose(test: number, yes: Tree, no: Tree) {
    const skip = (branch: Tree) => {
      const draws = count(branch, 'rand');
      if (draws > 0 && !contains(node('list', yes, no), /^(g?megabuf|loop|while|mem...)$/))
        for (let draw = 0; draw < draws; draw++) this.world.random();
    };
    this.world.strayed ||= Number.isNaN(test);
    if (!isTrue(test)) skip(yes);
    const result = this.run(isTrue(test) ? yes : no);
    if (isTrue(test)) skip(no);
    return result;
  }

  private place(tree: Tree): { get(): number; set(value: number): unknown } {
    const { op, args, name } = tree;
    if (op === 'if') return this.place(args[isTrue(this.run(args[0])) ? 1 : 2]);
    if (name) return { get: () => this.get(name), set: (x) => this.homeOf(name).set(name, x) };
    const value = this.run(op.endsWith('megabuf') ? args[0] : tree);
    if (!op.endsWith('megabuf')) return { get: () => value, set: () => {} };
    const cells = op === 'megabuf' ? this.cells : this.world.cells;
    const index = Math.trunc(value + CLOSE) + 0;
    return {
      get: () => cells.get(index) ?? 0,
      set: (x) => index >= 0 && index < CELLS && cells.set(index, x),
    };
  }

  private fillOrCopy(op: string, start: number, source: number, length: number) {
    const [to, from, cells] = [start, source, length].map((x) => Math.trunc(x + CLOSE));
    Array.from({ length: cells }, (_, step) =>
      op === 'memset' ? source : (this.cells.get(from + step) ?? 0),
    ).forEach((value, step) => to + step >= 0 && this.cells.set(to + step, value));
    return start;
  }

  private homeOf(name: string) {
    return name.length === 5 && /^reg\d\d$/.test(name) ? this.world.registers : this.values;
  }
}
