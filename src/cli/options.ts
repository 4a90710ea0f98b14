import { InvalidArgumentError, Option } from 'commander';
import type { ClockName } from '../emulator/clock';

export function engineOption(): Option {
  return new Option(
    '--engine <engine>',
    'the fast paths, or the plain ones that give the same bits',
  )
    .choices(['jit', 'interpreter'])
    .default('jit');
}

export function clockOption(defaultClock: ClockName): Option {
  return new Option('--clock <clock>', "the real board's speed, or a faster CPU, PFPU and TMU")
    .choices(['stock', 'turbo'])
    .default(defaultClock);
}

export function modelOption(): Option {
  return new Option(
    '--model <model>',
    'detailed adds the caches and the memory bus, and warns of bugs that only show on silicon',
  )
    .choices(['fast', 'detailed'])
    .default('fast');
}

/** An argument parser for whole numbers from `min` to `max`. */
export function integerBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
  };
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Expected a number above 0.');
}

/** An argument parser for some of the choices, with commas between or the option repeated. */
export function listOf(choices: readonly string[]): (text: string, earlier?: string[]) => string[] {
  return (text, earlier = []) => {
    const names = text.split(',').map((name) => name.trim().toLowerCase());
    if (names.every((name) => choices.includes(name))) return [...earlier, ...names];
    throw new InvalidArgumentError(`Expected any of ${choices.join(', ')}.`);
  };
}

/** The two numbers of WIDTHxHEIGHT. The sign is escaped so that the bundle stays one byte a letter. */
export function readSize(text: string): [width: number, height: number] | undefined {
  const match = /^(\d+)[x\u00d7](\d+)$/i.exec(text);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}
