// A test of firmware, as lines of input to give and output to wait for.
import { quote } from '../../../patch/diagnostics';
import { ACTION_NAMES, type BoardAction, parseAction, unescape } from '../../board-actions';
import { decodeText } from '../../decode-text';
import { errorMessage } from '../../error-message';

const MAX_BYTES = 1 << 20;

type Meaning =
  | { readonly verb: 'expect' | 'forbid'; readonly text: string }
  | { readonly verb: 'match'; readonly pattern: RegExp }
  | { readonly verb: 'wait' | 'timeout'; readonly seconds: number }
  | { readonly verb: 'exit'; readonly status: number }
  | { readonly verb: 'act'; readonly action: BoardAction };

/** `place` is such as `boot.test:3: expect ready`. */
export type ScriptStep = Meaning & { readonly place: string };

const VERBS = ['expect', 'match', 'forbid', 'send', 'wait', 'timeout', 'exit', ...ACTION_NAMES];

/** Quotes keep the spaces at its ends. */
const unquote = (text: string): string => /^"(.*)"$/.exec(text)?.[1] ?? text;

function parseLine(verb: string, rest: string): Meaning {
  if (verb === 'expect' || verb === 'forbid') {
    const text = unescape(unquote(rest)).replaceAll('\r', '');
    if (!text) throw new Error(`expected ${verb} TEXT`);
    return { verb, text };
  }
  if (verb === 'match') {
    if (!rest) throw new Error('expected match PATTERN');
    return { verb, pattern: new RegExp(rest) };
  }
  if (verb === 'wait' || verb === 'timeout') {
    if (!/^(\d{1,7}\.?\d*|\.\d+)$/.test(rest))
      throw new Error(`expected ${verb} SECONDS, such as 0.5`);
    return { verb, seconds: Number(rest) };
  }
  if (verb === 'exit') {
    if (!/^\d*$/.test(rest) || Number(rest) > 255)
      throw new Error('expected exit [STATUS (0 to 255)]');
    return { verb, status: Number(rest) };
  }
  if (!VERBS.includes(verb))
    throw new Error(`no command ${quote(verb)}: there are ${VERBS.join(', ')}`);
  const line = verb === 'send' ? `uart ${unquote(rest)}\n` : `${verb} ${unquote(rest)}`;
  return { verb: 'act', action: parseAction(line) };
}

export function parseScript(bytes: Uint8Array, name: string): ScriptStep[] {
  if (bytes.length > MAX_BYTES) throw new Error(`${name}: larger than the limit of 1 MiB`);
  const lines = decodeText(bytes).split(/\r\n?|\n/);
  const steps = lines.flatMap((padded, index) => {
    const line = padded.trim();
    if (!line || line.startsWith('#')) return [];
    const [verb] = line.split(/\s/, 1);
    try {
      const meaning = parseLine(verb.toLowerCase(), line.slice(verb.length).trim());
      return { ...meaning, place: `${name}:${index + 1}: ${line}` };
    } catch (error) {
      throw new Error(`${name}:${index + 1}: ${errorMessage(error)}`, { cause: error });
    }
  });
  if (steps.length === 0) throw new Error(`${name}: the script has no commands`);
  return steps;
}
