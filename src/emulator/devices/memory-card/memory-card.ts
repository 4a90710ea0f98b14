import type { Alarm } from '../../clock';
import type { Board, CsrDevice } from '../../device';
import { CardPins } from './card-pins';
import { MAX_BLOCKS } from './card-registers';
import type { Disk } from './disk';
import { SdCard } from './sd-card';

const DIVIDER = 0x00;
const ENABLE = 0x04;
const PENDING = 0x08;
const STARTED = 0x0c;
const COMMAND = 0x10;
const DATA = 0x14;
const OFFSET_MASK = 0x1f;

/** Bits of ENABLE and PENDING. */
const COMMAND_TX = 1;
const COMMAND_RX = 2;
const DATA_TX = 4;
const DATA_RX = 8;
const TRANSMITTERS = COMMAND_TX | DATA_TX;
/** Bits of STARTED. */
const COMMAND_STARTED = 1;
const DATA_STARTED = 2;

/** Both shift registers fill in eight clocks. */
const LAST_CLOCK = 7;

const AFTER_RESET = {
  divider: 1023,
  enabled: 0,
  pending: 0,
  started: 0,
  command: 0,
  data: 0,
  commandClocks: 0,
  dataClocks: 0,
};

/** The memory card controller: two shift registers, whose clock stops while one awaits the CPU. */
export class MemoryCard implements CsrDevice {
  private readonly card = new SdCard();
  private readonly pins = new CardPins(this.card);
  private readonly flagMayChange: Alarm;

  readonly state = { ...AFTER_RESET, lastEdge: 0, card: this.card.state, pins: this.pins.state };

  constructor(private readonly board: Board) {
    this.flagMayChange = board.clock.createAlarm('memoryCard.flag', () => {
      this.catchUp();
      this.schedule();
    });
  }

  get disk(): Disk | undefined {
    return this.card.disk;
  }

  /** A card that `stayedIn` is the one of a restored snapshot, and goes on where it was. */
  insert(disk: Disk, { stayedIn = false }: { stayedIn?: boolean } = {}): void {
    if (!(disk.blockCount >= 1 && disk.blockCount <= MAX_BLOCKS))
      throw new RangeError(`a card holds 1 to ${MAX_BLOCKS} blocks, not ${disk.blockCount}`);
    if (!stayedIn) this.eject();
    this.card.disk = disk;
  }

  eject(): void {
    this.catchUp();
    this.card.disk = undefined;
    this.card.powerUp();
    this.pins.reset();
  }

  /** The card keeps its power, and so its state. */
  reset(): void {
    Object.assign(this.state, AFTER_RESET, { lastEdge: this.board.clock.now });
    this.schedule();
  }

  read(offset: number): number {
    if (this.isVolatile(offset)) this.catchUp();
    return this.peek(offset);
  }

  peek(offset: number): number {
    const { divider, enabled, pending, started, command, data } = this.state;
    return [divider, enabled, pending, started, command, data, 0, 0][(offset & OFFSET_MASK) >> 2];
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const register = offset & OFFSET_MASK;
    this.catchUp();
    if (register === DIVIDER) {
      state.divider = value & 0x7ff;
      state.lastEdge = this.board.clock.now;
    } else if (register === ENABLE) state.enabled = value & 15;
    else if (register === STARTED) state.started &= ~value;
    else if (register === PENDING) {
      state.pending &= ~(value & (COMMAND_RX | DATA_RX));
      if (value & COMMAND_RX) state.commandClocks = 0;
      if (value & DATA_RX) state.dataClocks = 0;
    } else if (register === COMMAND) {
      state.command = value & 0xff;
      state.pending |= COMMAND_TX;
      state.commandClocks = 0;
    } else if (register === DATA) {
      state.data = value;
      state.pending |= DATA_TX;
      state.dataClocks = 0;
    }
    this.schedule();
  }

  isVolatile(offset: number): boolean {
    return (offset & OFFSET_MASK) >= STARTED && this.isMoving;
  }

  private get period(): number {
    return 2 * (this.state.divider + 1) * this.board.clock.multiplier;
  }

  /** Whether the card's clock runs, and its next edge could change anything. */
  private get isMoving(): boolean {
    const { enabled, pending, started, command, data } = this.state;
    if (enabled & (pending ^ TRANSMITTERS)) return false;
    if (enabled & TRANSMITTERS || !this.pins.isAtRest) return true;
    const shiftsCommand = started & COMMAND_STARTED && (enabled & COMMAND_RX || command !== 0xff);
    const shiftsData = started & DATA_STARTED && (enabled & DATA_RX || data !== 0xffff_ffff);
    return Boolean(shiftsCommand || shiftsData);
  }

  private catchUp(): void {
    const { state, period } = this;
    const edges = Math.floor((this.board.clock.now - state.lastEdge) / period);
    state.lastEdge += edges * period;
    for (let done = 0; done < edges && this.isMoving; done++) this.clockEdge();
  }

  private schedule(): void {
    const { enabled, commandClocks, dataClocks, lastEdge } = this.state;
    const fullest = Math.max(
      enabled & (COMMAND_TX | COMMAND_RX) ? commandClocks : 0,
      enabled & (DATA_TX | DATA_RX) ? dataClocks : 0,
    );
    if (this.isMoving)
      this.flagMayChange.setAt(lastEdge + (LAST_CLOCK + 1 - fullest) * this.period);
    else this.flagMayChange.cancel();
  }

  private clockEdge(): void {
    const { state, pins } = this;
    const commandLine = state.enabled & COMMAND_TX ? state.command >> 7 : pins.commandLine;
    const dataLines = state.enabled & DATA_TX ? state.data >>> 28 : pins.dataLines;
    this.shiftCommand(commandLine);
    this.shiftData(dataLines);
    pins.clock(commandLine, dataLines);
  }

  /** Reception begins with a start bit, which is kept. */
  private shiftCommand(line: number): void {
    const { state } = this;
    const enabled = state.enabled & (COMMAND_TX | COMMAND_RX);
    if (state.commandClocks === LAST_CLOCK) this.complete(enabled);
    if (!(enabled & COMMAND_TX || state.started & COMMAND_STARTED || line === 0)) return;
    state.command = ((state.command << 1) | line) & 0xff;
    if (enabled & COMMAND_RX) state.started |= COMMAND_STARTED;
    if (enabled) state.commandClocks = (state.commandClocks + 1) & LAST_CLOCK;
  }

  /** Reception begins after a start bit on all four lines, which is dropped. */
  private shiftData(lines: number): void {
    const { state } = this;
    const enabled = state.enabled & (DATA_TX | DATA_RX);
    const shifts = enabled & DATA_TX || state.started & DATA_STARTED;
    if (state.dataClocks === LAST_CLOCK) this.complete(enabled);
    if (enabled & DATA_RX && (shifts || lines === 0)) state.started |= DATA_STARTED;
    if (!shifts) return;
    state.data = ((state.data << 4) | lines) >>> 0;
    if (enabled) state.dataClocks = (state.dataClocks + 1) & LAST_CLOCK;
  }

  /** A transmitter's flag clears when it is empty; a receiver's sets when it is full. */
  private complete(units: number): void {
    this.state.pending = (this.state.pending | units) & ~(units & TRANSMITTERS);
  }
}
