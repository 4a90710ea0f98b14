// Random .milk equations that are free of mistakes.
import fc from 'fast-check';

const VARIABLES = ['a', 'b', 'c', 'd', 'q1', 'reg07'];
const UNARY = 'sin cos tan asin acos atan sqr sqrt exp log log10 abs sign int ceil bnot'.split(' ');
const BINARY = 'atan2 pow sigmoid min max above below equal band bor exec2'.split(' ');
const OPERATORS = '+ - * + - * / / % ^ & | == != < > <= >= && ||'.split(' ');
const ASSIGNMENTS = '= = = = += -= *= /= %= &= |='.split(' ');

const oneOf = (choices: readonly string[]) => fc.constantFrom(...choices);
const fill = (pattern: string, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((texts) => pattern.replace(/#(\d)/g, (_, at) => texts[at]));

const literal = fc.oneof(
  fc.nat(12).map(String),
  fc.nat(5000).map((n) => `${n / 100}`),
  oneOf(['0', '1', '.5', '$pi', '1e-3', '255', '1000']),
);

export interface ProgramOptions {
  /** Variables that it may read besides its own. */
  inputs: string[];
  /** Loops and buffers. */
  cpu?: boolean;
  /** Every operation in brackets, so that precedence plays no part. */
  bracketed?: boolean;
}

export function milkStatements({ inputs, cpu, bracketed }: ProgramOptions) {
  const leaf = fc.oneof(literal, oneOf(VARIABLES), oneOf(inputs), oneOf(inputs));
  const cell = fill('#0(#1)', oneOf(['megabuf', 'gmegabuf']), oneOf(['0', '1', '2', '5000']));
  const expression = (depth: number): fc.Arbitrary<string> => {
    if (depth === 0) return cpu ? fc.oneof({ arbitrary: leaf, weight: 6 }, cell) : leaf;
    const inner = expression(depth - 1);
    return fc.oneof(
      leaf,
      fill('#0(#1)', oneOf(UNARY), inner),
      fill('#0(#1, #2)', oneOf(BINARY), inner, inner),
      fill('(#0 #1 #2)', inner, oneOf(OPERATORS), inner),
      fill(bracketed ? '(#0 #1 #2)' : '#0 #1 #2', inner, oneOf(OPERATORS), inner),
      fill(bracketed ? '(#0#1)' : '#0#1', oneOf(['-', '-', '!']), inner),
      fill('if(#0, #1, #2)', inner, inner, inner),
    );
  };
  const target = cpu ? fc.oneof(oneOf(VARIABLES), cell) : oneOf(VARIABLES);
  const assignment = fill('#0 #1 #2', target, oneOf(ASSIGNMENTS), expression(3));
  const statement = fc.oneof(
    { arbitrary: assignment, weight: 5 },
    fill('if(#0, #1, #2; #3)', expression(2), assignment, assignment, assignment),
    cpu ? fill('loop(#0, #1; #2)', oneOf(['0', '2', '3.5']), assignment, assignment) : assignment,
  );
  return fc.array(statement, { minLength: 1, maxLength: 6 }).map((all) => `${all.join('; ')};`);
}
