// The lines of a .milk file, read by MilkDrop's rules: settings by key, code by number.
import { type Diagnostics, quote, type Span } from '../diagnostics';

export interface Line extends Span {
  /** In lower case; empty when the line has none. */
  readonly key: string;
  readonly keyEnd: number;
  readonly value: string;
  readonly valueStart: number;
}

const KEY = /^(\w+)(?:[ \t]*=| )/;
const FLOAT = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i;
/** Keys that a preset may well have, and that are not always read. */
const UNREMARKABLE = new RegExp(
  '^(?:psversion\\w*|frating|bredbluestereo|b[123](?:n|x|ed)' +
    '|(?:warp|comp)_\\d+|(?:wave|shape)(?:code)?_[0-3]_\\w+)$',
);

/** Every line that is not blank, from its first visible character. */
export function* linesOf(text: string): Generator<Line> {
  for (const { 0: line, index: start } of text.matchAll(/\S[^\r\n]*/g)) {
    const [head = '', key = ''] = KEY.exec(line) ?? [];
    yield {
      key: key.toLowerCase(),
      value: line.slice(head.length),
      start,
      keyEnd: start + key.length,
      valueStart: start + head.length,
      end: start + line.length,
    };
  }
}

const keyOf = ({ start, keyEnd }: Line): Span => ({ start, end: keyEnd });

export class PresetFile {
  private readonly lines: Line[];
  /** Where in `lines` each key first appears. */
  private readonly places = new Map<string, number>();
  private readonly taken = new Map<string, Line>();
  /** For each block of code that was read, the first number that it lacks. */
  private readonly ends = new Map<string, number>();

  constructor(
    private readonly text: string,
    private readonly diagnostics: Diagnostics,
  ) {
    this.lines = [...linesOf(text)];
    this.lines.forEach(({ key }, place) => {
      if (key && !this.places.has(key)) this.places.set(key, place);
    });
  }

  /** Whether anything read so far shows that this is a preset. */
  get isRecognised(): boolean {
    return this.taken.size > 0 || this.lines.some(({ value }) => /^\[preset\d*\]/i.test(value));
  }

  find(key: string): Line | undefined {
    const line = this.lines[this.places.get(key.toLowerCase()) ?? -1];
    if (line) this.taken.set(line.key, line);
    return line;
  }

  /** As much of the value as makes a number. */
  number(key: string, otherwise: number): number {
    const line = this.find(key);
    if (!line) return otherwise;
    const written = line.value.trim();
    const [digits] = FLOAT.exec(written) ?? [];
    const parsed = Math.fround(Number(digits));
    const value = Number.isFinite(parsed) ? parsed : otherwise;
    if (!Number.isFinite(parsed) || /^\s*[^\s;/]/.test(written.slice(digits?.length))) {
      const message = `${quote(written)} is not a number, so ${key} is ${Number(value.toPrecision(7))}`;
      this.diagnostics.warn(message, { start: line.valueStart, end: line.end });
    }
    return value;
  }

  integer(key: string, otherwise: number): number {
    return Math.trunc(this.number(key, otherwise));
  }

  flag(key: string, otherwise: number = 0): number {
    return Number(this.integer(key, otherwise) !== 0);
  }

  /** From number 1 to the first gap. Of lines with one key, one that comes next in the file wins. */
  code(prefix: string): Line[] {
    const block: Line[] = [];
    for (let place = -2; ;) {
      const key = `${prefix}${block.length + 1}`;
      place = this.lines[place + 1]?.key === key ? place + 1 : (this.places.get(key) ?? -1);
      if (place < 0) break;
      block.push(this.lines[place]);
      this.taken.set(key, this.lines[place]);
    }
    this.ends.set(prefix, block.length + 1);
    return block;
  }

  /** Call it last: it tells of the lines that had no effect. */
  warnOfIgnoredLines(): void {
    const gaps = new Map(this.ends);
    for (const line of this.lines) {
      const { key, value } = line;
      const [used, name] = [this.taken.get(key), quote(this.text.slice(line.start, line.keyEnd))];
      const prefix = this.blockOf(key);
      if (used) {
        if (used.value === value) continue;
        const winner = this.diagnostics.position(used.start).line;
        this.diagnostics.warn(`${name} is also on line ${winner}, which is used`, keyOf(line));
      } else if (prefix) {
        const missing = gaps.get(prefix);
        if (!gaps.delete(prefix)) continue;
        const cause = `lines count from 1, and there is no "${prefix}${missing}"`;
        this.diagnostics.warn(`${name} is not read: ${cause}`, keyOf(line));
      } else if (key) {
        if (UNREMARKABLE.test(key)) continue;
        this.diagnostics.warn(`${name} is not a setting, and is ignored`, keyOf(line));
      } else if (!/^(?:\[|\/\/|;)/.test(value))
        this.diagnostics.warn('this line is not "key=value", and is ignored', line);
    }
  }

  private blockOf(key: string): string | undefined {
    for (const prefix of this.ends.keys())
      if (key.startsWith(prefix) && /^\d+$/.test(key.slice(prefix.length))) return prefix;
    return undefined;
  }
}
