import type { OscMessageOutput, OscPacketOutput } from 'osc-min';
import type { Effect, InputEvent } from '../../mapping/bindings';
import { encodeMidi } from '../midi/midi-message';
import { MidiParser } from '../midi/midi-parser';

const MAX_TEXT_LENGTH = 1024;
const MAX_ADDRESS_LENGTH = 256;
/** The largest number that the board's 32-bit floats hold. */
const MAX_VALUE = 3.4e38;

export type OscCommand =
  | { type: 'oscVariable'; index: number; value: number }
  | { type: 'midi'; bytes: Uint8Array }
  | { type: 'text'; text: string }
  | { type: 'effect'; effect: Effect }
  | { type: 'input'; event: InputEvent };

type Argument = number | string | { midi: number[] } | null;

export interface OscMessage {
  address: string;
  values: Argument[];
}

function plainArgument(argument: OscMessageOutput['args'][number]): Argument {
  const { value } = argument;
  if (argument.type === 'bang') return 1;
  if (argument.type === 'midi') return { midi: [...argument.value] };
  if (typeof value === 'string') return value;
  if (typeof value === 'object' || value === undefined) return null;
  return Number(value);
}

/** Bundles act at once, whatever their time tag, as they do in Flickernoise. */
export function messagesOf(packet: OscPacketOutput): OscMessage[] {
  if (packet.oscType === 'bundle') return packet.elements.flatMap(messagesOf);
  return [{ address: packet.address, values: packet.args.map(plainArgument) }];
}

const isNumber = (value: unknown): value is number => typeof value === 'number';
const toUnit = (value: number): number => Math.max(0, Math.min(1, value));

function midiCommands(argument: Argument): OscCommand[] | null {
  if (typeof argument !== 'object' || !argument) return null;
  // OSC puts a port number first; some senders leave it out.
  const { midi } = argument;
  const [message] = new MidiParser().push(midi[1] >= 0x80 ? midi.slice(1) : midi.slice(0, 3));
  return message ? [{ type: 'midi', bytes: encodeMidi(message) }] : null;
}

function stationCommands(path: string, [first]: Argument[]): OscCommand[] | null {
  const effect = (effect: Effect): OscCommand[] => [{ type: 'effect', effect }];
  if (path === 'patch' && typeof first === 'string') return effect({ type: 'patch', patch: first });
  if (path === 'text' && typeof first === 'string') return [{ type: 'text', text: first }];
  const [, kind, name] = /^(action|level|variable)\/([\w.-]+)$/.exec(path) ?? [];
  // A button on a touch screen sends 0 when it is let go.
  if (kind === 'action') return first === 0 ? [] : effect({ type: 'action', action: name });
  if (!kind || !isNumber(first)) return null;
  if (kind === 'level') return effect({ type: 'level', level: name, value: toUnit(first) });
  return effect({ type: 'variable', name, value: first });
}

function isSound({ address, values }: OscMessage): boolean {
  if (address.length > MAX_ADDRESS_LENGTH || !/^\/[^\p{Cc}\ufffd]*$/u.test(address)) return false;
  return values.every((value) =>
    isNumber(value)
      ? Math.abs(value) <= MAX_VALUE
      : typeof value !== 'string' || value.length <= MAX_TEXT_LENGTH,
  );
}

/** Null for a message whose arguments do not suit its address. */
export function commandsOf(message: OscMessage): OscCommand[] | null {
  if (!isSound(message)) return null;
  const { address, values } = message;
  const [first, second] = values;
  switch (address) {
    case '/patch': {
      if (!isNumber(first)) return null;
      const control = { kind: 'osc', address, argument: Math.trunc(first) & 63 } as const;
      return [{ type: 'input', event: { control, value: 1 } }];
    }
    case '/variable':
      if (!isNumber(first) || !isNumber(second) || ![1, 2, 3, 4].includes(first)) return null;
      return [{ type: 'oscVariable', index: first, value: second }];
    case '/midi':
      return midiCommands(first);
    case '/osd':
      return typeof first === 'string' ? [{ type: 'text', text: first }] : null;
  }
  if (address.startsWith('/mistdeck/')) return stationCommands(address.slice(10), values);
  const value = toUnit(values.find(isNumber) ?? 1);
  return [{ type: 'input', event: { control: { kind: 'osc', address }, value } }];
}

export function describeOsc({ address, values }: OscMessage): string {
  const words = values.map((value) =>
    isNumber(value) ? String(Number(value.toPrecision(4))) : JSON.stringify(value),
  );
  return [address, ...words].join(' ').slice(0, 120);
}
