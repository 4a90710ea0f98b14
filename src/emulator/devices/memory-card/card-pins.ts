import { BLOCK_SIZE } from './disk';
import { Mode, type SdCard } from './sd-card';
import { ALL_HIGH, blockClocks, closingByte, decodeBlock, encodeBlock } from './wire';

const COMMAND_BITS = 48;
const FROM_HOST = 0x40;
const GAP = [ALL_HIGH, ALL_HIGH];
/** On the first data line, after a written block: a verdict, and for a good one a busy time. */
const ACCEPTED = [1, 1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0];
const REJECTED = [1, 1, 0, 1, 0, 1, 1];

export interface PinState {
  command: number[];
  commandBits: number;
  received: number[];
  /** What the card drives at the coming clocks, last first. */
  response: number[];
  levels: number[];
}

function idleState(): PinState {
  return { command: [0, 0, 0, 0, 0, 0], commandBits: 0, received: [], response: [], levels: [] };
}

/** A card's command and data pins, clock by clock. */
export class CardPins {
  readonly state = idleState();

  constructor(private readonly card: SdCard) {}

  get commandLine(): number {
    const { response } = this.state;
    return response.length > 0 ? response[response.length - 1] : 1;
  }

  get dataLines(): number {
    const { levels } = this.state;
    return levels.length > 0 ? levels[levels.length - 1] : ALL_HIGH;
  }

  /** True if clocks with every line high would change nothing. */
  get isAtRest(): boolean {
    const { commandBits, received, response, levels } = this.state;
    const pendingClocks = commandBits + received.length + response.length + levels.length;
    return pendingClocks === 0 && !this.hasBlockToSend;
  }

  reset(): void {
    Object.assign(this.state, idleState());
  }

  /** A rising edge, with the lines as they are on the wire. */
  clock(commandLine: number, dataLines: number): void {
    const { state, card } = this;
    if (!card.disk) return;
    const wasDrivingData = state.levels.pop() !== undefined;
    if (!wasDrivingData && card.state.mode === Mode.receiving) this.takeLevel(dataLines);
    if (state.response.pop() !== undefined) return;
    if (state.levels.length === 0 && this.hasBlockToSend) this.loadBlock();
    if (state.commandBits > 0 || commandLine === 0) this.takeCommandBit(commandLine);
  }

  private get hasBlockToSend(): boolean {
    const { mode, errors, isMultiple } = this.card.state;
    return mode === Mode.sending && !(isMultiple && errors);
  }

  private loadBlock(): void {
    const block = this.card.takeBlock();
    if (block) this.state.levels = [...GAP, ...encodeBlock(block, this.card.state.lines)].reverse();
  }

  private takeCommandBit(bit: number): void {
    const { state, card } = this;
    const { command } = state;
    const at = state.commandBits++ >> 3;
    command[at] = ((command[at] << 1) | bit) & 0xff;
    if (state.commandBits < COMMAND_BITS) return;
    state.commandBits = 0;
    if (!(command[0] & FROM_HOST)) return;
    if (command[5] !== closingByte(command.slice(0, 5))) return card.noteBadCrc();
    const argument = command.slice(1, 5).reduce((word, byte) => 256 * word + byte);
    const bits = card
      .execute(command[0] & 0x3f, argument)
      .flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((shift) => (byte >> shift) & 1));
    if (bits.length > 0) state.response = [1, 1, ...bits].reverse();
    if (card.state.mode < Mode.sending) Object.assign(state, { levels: [], received: [] });
  }

  private takeLevel(level: number): void {
    const { state, card } = this;
    if (state.received.length === 0 && level & 1) return;
    if (state.received.push(level) < blockClocks(BLOCK_SIZE, card.state.lines)) return;
    const block = decodeBlock(state.received.splice(0), card.state.lines);
    card.putBlock(block);
    state.levels = (block ? ACCEPTED : REJECTED).map((bit) => 0xe | bit).reverse();
  }
}
