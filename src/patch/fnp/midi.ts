// MIDI device declarations: midi "name" { knob = pot(channel, controller); }
import type { MidiAction } from '../abi';
import { quote, SourceError } from '../diagnostics';
import type { Token, TokenReader } from '../syntax/tokens';
import type { ExpressionParser } from './expressions';

const ELEMENT_KINDS = ['fader', 'pot', 'differential', 'button', 'switch'];
export const BINDING_KINDS = ['range', 'unbounded', 'cyclic', 'button', 'switch'];

export interface MidiElement {
  readonly kind: string;
  readonly channel: number;
  readonly controller: number;
}

const STEP_ACTIONS: Record<string, MidiAction> = {
  range: 'stepClamped',
  unbounded: 'stepUnbounded',
  cyclic: 'stepCyclic',
};

export function actionFor({ kind }: MidiElement, binding: string): MidiAction {
  if (kind === 'differential') return STEP_ACTIONS[binding] ?? 'stepDirection';
  if (kind === 'button') return binding === 'switch' ? 'toggle' : 'absolute';
  return kind === 'switch' || binding in STEP_ACTIONS ? 'absolute' : 'threshold';
}

/** The elements between the braces, by name. */
export function parseDevice(
  reader: TokenReader,
  expressions: ExpressionParser,
): Map<string, MidiElement> {
  const elements = new Map<string, MidiElement>();
  reader.expect('{');
  while (!reader.accept('}')) {
    const name = reader.expectKind('name', 'the name of a control, or "}"');
    if (elements.has(name.text))
      throw new SourceError(`this device already has a control named ${quote(name.text)}`, name);
    reader.expect('=');
    if (!ELEMENT_KINDS.includes(reader.peek().text))
      throw reader.unexpected(`one of ${ELEMENT_KINDS.join(', ')}`);
    const kind = reader.next();
    reader.expect('(');
    elements.set(name.text, { kind: kind.text, ...parseAddress(kind, expressions) });
    while (reader.accept(';'));
  }
  return elements;
}

function parseAddress(kind: Token, expressions: ExpressionParser): Omit<MidiElement, 'kind'> {
  const operands = expressions.parseArguments().reverse();
  if (operands.length < 1 || operands.length > 2)
    throw new SourceError(`${quote(kind.text)} takes (channel, controller) or (controller)`, kind);
  const whole = (index: number, what: string, low: number, high: number): number => {
    const operand = operands[index];
    const value = operand.kind === 'number' ? Math.trunc(operand.value) : NaN;
    if (value >= low && value <= high) return value;
    throw new SourceError(`the MIDI ${what} must be a constant from ${low} to ${high}`, kind);
  };
  return {
    channel: operands.length === 2 ? whole(1, 'channel', 1, 16) : 0,
    controller: whole(0, 'controller', 0, 127),
  };
}
