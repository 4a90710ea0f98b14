// One line of text for each thing that a person at the board can do to it.
import { DMX_CHANNELS } from '../emulator/devices/dmx';
import { hidUsageOf } from '../emulator/devices/usb/keys';
import type { Machine } from '../emulator/machine';

export type BoardAction = (machine: Machine) => void;

interface Verb {
  readonly usage: string;
  /** `text` is all that follows the verb. Undefined if that does not fit the usage. */
  parse(words: string[], text: string): BoardAction | undefined;
}

const MOUSE_BUTTONS = ['left', 'right', 'middle'];
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', e: '\x1b', '\\': '\\' };

/** The keys of a US keyboard that are not letters or digits, plain and with Shift. */
const SIGN_KEYS: Record<string, string> = {
  ...Object.fromEntries([...')!@#$%^&*('].map((sign, digit) => [`Digit${digit}`, digit + sign])),
  ...{ Minus: '-_', Equal: '=+', BracketLeft: '[{', BracketRight: ']}', Backslash: '\\|' },
  ...{ Semicolon: ';:', Quote: '\'"', Backquote: '`~', Comma: ',<', Period: '.>', Slash: '/?' },
  ...{ Space: ' ', Enter: '\n', Tab: '\t', Escape: '\x1b' },
};

export const unescape = (text: string): string =>
  text.replace(/\\([nrte\\])/g, (_, letter: string) => ESCAPES[letter]);

function numbers(words: string[], min: number, max: number): number[] | undefined {
  const values = words.map((word) => (/^(-?\d+|0x[\da-f]+)$/i.test(word) ? Number(word) : NaN));
  return values.length > 0 && values.every((value) => value >= min && value <= max)
    ? values
    : undefined;
}

function usageOf(name: string): number {
  const usage = hidUsageOf(name);
  if (usage === undefined)
    throw new Error(`no key "${name}": keys are named as in a browser, such as KeyA or ShiftLeft`);
  return usage;
}

function chordFor(letter: string): number[] {
  const [name, signs] = /[a-z]/i.test(letter)
    ? [`Key${letter.toUpperCase()}`, letter.toLowerCase() + letter.toUpperCase()]
    : (Object.entries(SIGN_KEYS).find(([, both]) => both.includes(letter)) ?? []);
  if (!name) throw new Error(`a US keyboard has no key for ${JSON.stringify(letter)}`);
  return (letter === signs?.[1] ? ['ShiftLeft', name] : [name]).map(usageOf);
}

function strike(chords: number[][]): BoardAction {
  return ({ usb }) => {
    for (const chord of chords) {
      for (const usage of chord) usb.key(usage, true);
      for (const usage of [...chord].reverse()) usb.key(usage, false);
    }
  };
}

/** A mouse button, one of the board's own, or a key. */
function hold(name: string, down: boolean): BoardAction {
  const bit = MOUSE_BUTTONS.includes(name) ? 1 << MOUSE_BUTTONS.indexOf(name) : 0;
  if (bit)
    return ({ usb }) => usb.mouse({ buttons: (usb.state.buttons & ~bit) | (down ? bit : 0) });
  if (/^button[123]$/.test(name)) return ({ sysctl }) => sysctl.setButton(+name[6] - 1, down);
  const usage = usageOf(name);
  return ({ usb }) => usb.key(usage, down);
}

function withNumbers(
  usage: string,
  [fewest, most]: [number, number],
  [min, max]: [number, number],
  act: (machine: Machine, values: number[]) => void,
): Verb {
  return {
    usage,
    parse(words) {
      const values = numbers(words, min, max);
      if (!values || values.length < fewest || values.length > most) return undefined;
      return (machine) => act(machine, values);
    },
  };
}

function holding(down: boolean): Verb {
  return {
    usage: 'KEY|left|right|middle|button1|button2|button3',
    parse: (words) => (words.length === 1 ? hold(words[0], down) : undefined),
  };
}

const VERBS: Readonly<Record<string, Verb>> = {
  uart: {
    usage: 'TEXT',
    parse: (_, text) => (machine) => machine.uart.receive(Buffer.from(unescape(text))),
  },
  type: { usage: 'TEXT', parse: (_, text) => strike([...unescape(text)].map(chordFor)) },
  key: {
    usage: 'KEY[+KEY...]',
    parse: (words) =>
      words.length > 0 ? strike(words.map((word) => word.split('+').map(usageOf))) : undefined,
  },
  press: holding(true),
  release: holding(false),
  mouse: withNumbers('RIGHT DOWN [WHEEL]', [2, 3], [-32767, 32767], ({ usb }, [dx, dy, wheel]) =>
    usb.mouse({ dx, dy, wheel }),
  ),
  click: {
    usage: '[left|right|middle]',
    parse([name = 'left', ...rest]) {
      if (rest.length > 0 || !MOUSE_BUTTONS.includes(name)) return undefined;
      return (machine) => [true, false].forEach((down) => hold(name, down)(machine));
    },
  },
  midi: withNumbers('BYTE...', [1, Infinity], [0, 255], ({ midi }, bytes) => midi.receive(bytes)),
  'usb-midi': withNumbers('STATUS BYTE [BYTE]', [2, 3], [0, 255], ({ usb }, bytes) =>
    usb.midi(bytes),
  ),
  dmx: withNumbers('LEVEL... (from channel 1)', [1, DMX_CHANNELS], [0, 255], ({ dmxIn }, levels) =>
    dmxIn.receive(levels),
  ),
  ir: {
    usage: 'COMMAND (0 to 127) [ADDRESS (0 to 31)]',
    parse(words) {
      const [command, address = 0] = numbers(words, 0, 127) ?? [];
      if (command === undefined || address > 31 || words.length > 2) return undefined;
      return ({ infrared }) => infrared.send({ command, address });
    },
  },
};

export const ACTION_NAMES: readonly string[] = Object.keys(VERBS);

/** Throws, with the cause, if the line is no action. */
export function parseAction(line: string): BoardAction {
  const [, name, text] = /^\s*(\S*)\s?([^]*)$/.exec(line) as RegExpExecArray;
  if (!ACTION_NAMES.includes(name))
    throw new Error(`no action "${name}": there are ${ACTION_NAMES.join(', ')}`);
  const action = VERBS[name].parse(text.match(/\S+/g) ?? [], text);
  if (!action) throw new Error(`expected ${name} ${VERBS[name].usage}`);
  return action;
}
