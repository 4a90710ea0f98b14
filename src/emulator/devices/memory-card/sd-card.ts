import { CID, csdOf, isHighCapacity, SCR } from './card-registers';
import { BLOCK_SIZE, type Disk } from './disk';
import { withClosingByte } from './wire';

/** The card's states, numbered as its status reports them. */
export enum Mode {
  idle,
  ready,
  identified,
  standby,
  transfer,
  sending,
  receiving,
}

const OUT_OF_RANGE = 1 << 31;
const ADDRESS_ERROR = 1 << 30;
const BLOCK_LENGTH_ERROR = 1 << 29;
const COMMAND_CRC_ERROR = 1 << 23;
const ILLEGAL_COMMAND = 1 << 22;
const GENERAL_ERROR = 1 << 19;
const READY_FOR_DATA = 1 << 8;
const EXPECTS_APPLICATION_COMMAND = 1 << 5;

const VOLTAGES = 0x00ff_8000;
const HIGH_CAPACITY = 1 << 30;
const POWERED_UP = 1 << 31;
const CARD_ADDRESS = 0x4d44;
const NO_INDEX = 0x3f;

/** A response's bytes; empty if the card stays silent; undefined if the command is illegal. */
type Response = number[] | undefined;

const bytesOf = (word: number): number[] => [24, 16, 8, 0].map((shift) => (word >>> shift) & 0xff);

export interface CardState {
  mode: Mode;
  address: number;
  errors: number;
  isApplicationCommand: boolean;
  lines: number;
  blockLength: number;
  /** The next byte of the transfer in progress; negative after its last block. */
  position: number;
  isMultiple: boolean;
  /** A register that is to be sent in place of a block. */
  register: number[];
}

function idleState(): CardState {
  return {
    mode: Mode.idle,
    address: 0,
    errors: 0,
    isApplicationCommand: false,
    lines: 1,
    blockLength: BLOCK_SIZE,
    position: 0,
    isMultiple: false,
    register: [],
  };
}

/** An SD card's commands, whole blocks at a time. */
export class SdCard {
  readonly state = idleState();
  disk: Disk | undefined;

  powerUp(): void {
    Object.assign(this.state, idleState());
  }

  noteBadCrc(): void {
    this.state.errors |= COMMAND_CRC_ERROR;
  }

  /** Returns the response's bytes, if there are any. */
  execute(index: number, argument: number): number[] {
    const { state } = this;
    const isSpecial = state.isApplicationCommand && [6, 13, 23, 41, 42, 51].includes(index);
    const response = isSpecial
      ? this.applicationCommand(index, argument)
      : this.command(index, argument);
    state.isApplicationCommand = index === 55 && Boolean(response?.length);
    if (!response) state.errors |= ILLEGAL_COMMAND;
    return response ?? [];
  }

  /** While sending: the next block, or undefined when there is no more. */
  takeBlock(): ArrayLike<number> | undefined {
    const { state } = this;
    if (state.register.length > 0) return state.register.splice(0);
    if (state.position < 0) return void (state.mode = Mode.transfer);
    const [block, start] = [Math.floor(state.position / BLOCK_SIZE), state.position % BLOCK_SIZE];
    const bytes = this.holds(block) ? this.disk?.read(block) : undefined;
    if (!bytes) state.errors |= this.holds(block) ? GENERAL_ERROR : OUT_OF_RANGE;
    if (!state.isMultiple) state.position = -1;
    else if (bytes) state.position += state.blockLength;
    return bytes?.subarray(start, start + state.blockLength);
  }

  /** While receiving: stores a block, unless it came with a bad CRC. */
  putBlock(bytes: Uint8Array | undefined): void {
    const { state } = this;
    const block = state.position / BLOCK_SIZE;
    if (!state.isMultiple || !bytes) state.mode = Mode.transfer;
    if (!bytes) return;
    if (!this.holds(block)) state.errors |= OUT_OF_RANGE;
    else if (!this.disk?.write(block, bytes)) state.errors |= GENERAL_ERROR;
    state.position += BLOCK_SIZE;
  }

  private get blockCount(): number {
    return this.disk?.blockCount ?? 0;
  }

  private holds(block: number): boolean {
    return block < this.blockCount;
  }

  private command(index: number, argument: number): Response {
    const { state } = this;
    const { mode } = state;
    const isAddressed = argument >>> 16 === state.address;
    switch (index) {
      case 0: // GO_IDLE_STATE
        this.powerUp();
        return [];
      case 2: // ALL_SEND_CID
        if (mode !== Mode.ready) return undefined;
        state.mode = Mode.identified;
        return [NO_INDEX, ...CID];
      case 3: // SEND_RELATIVE_ADDR
        if (mode !== Mode.identified && mode !== Mode.standby) return undefined;
        Object.assign(state, { mode: Mode.standby, address: CARD_ADDRESS });
        return withClosingByte([
          3,
          ...bytesOf((CARD_ADDRESS << 16) | (mode << 9) | READY_FOR_DATA),
        ]);
      case 7: // SELECT_CARD
        if (mode < Mode.standby) return undefined;
        if (isAddressed) return this.status(index, Mode.transfer);
        state.mode = Mode.standby;
        return [];
      case 8: // SEND_IF_COND
        if (mode !== Mode.idle) return undefined;
        return (argument & 0xf00) === 0x100
          ? withClosingByte([8, ...bytesOf(argument & 0xfff)])
          : [];
      case 9: // SEND_CSD
      case 10: // SEND_CID
        if (mode !== Mode.standby) return undefined;
        return isAddressed ? [NO_INDEX, ...(index === 9 ? csdOf(this.blockCount) : CID)] : [];
      case 12: // STOP_TRANSMISSION
        return mode > Mode.transfer ? this.status(index, Mode.transfer) : undefined;
      case 13: // SEND_STATUS
        return isAddressed && mode >= Mode.standby ? this.status(index) : [];
      case 55: // APP_CMD
        state.isApplicationCommand = isAddressed;
        return isAddressed ? this.status(index) : [];
      default:
        return mode === Mode.transfer ? this.blockCommand(index, argument) : undefined;
    }
  }

  private blockCommand(index: number, argument: number): Response {
    const { state } = this;
    switch (index) {
      case 6: // SWITCH_FUNC: 100 mA, and only the default function in each group
        return this.sendRegister(
          index,
          [0, 100, 0x80, 1, 0x80, 1, 0x80, 1, 0x80, 1, 0x80, 1, 0x80, 1],
          64,
        );
      case 16: // SET_BLOCKLEN
        if (argument < 1 || argument > BLOCK_SIZE) state.errors |= BLOCK_LENGTH_ERROR;
        else if (!isHighCapacity(this.blockCount)) state.blockLength = argument;
        return this.status(index);
      case 17: // READ_SINGLE_BLOCK
      case 18: // READ_MULTIPLE_BLOCK
        return this.startTransfer(index, argument, Mode.sending, index === 18);
      case 24: // WRITE_BLOCK
      case 25: // WRITE_MULTIPLE_BLOCK
        return this.startTransfer(index, argument, Mode.receiving, index === 25);
      default:
        return undefined;
    }
  }

  private applicationCommand(index: number, argument: number): Response {
    const { state } = this;
    if (index === 41) return state.mode === Mode.idle ? this.negotiate(argument) : undefined;
    if (state.mode !== Mode.transfer) return undefined;
    if (index === 51) return this.sendRegister(index, SCR, SCR.length);
    if (index === 13) return this.sendRegister(index, [state.lines === 4 ? 0x80 : 0], 64);
    if (index === 6) state.lines = argument & 2 ? 4 : 1;
    return this.status(index);
  }

  /** A large card never gets ready for a host that does not say it can address one. */
  private negotiate(offer: number): Response {
    const kind = isHighCapacity(this.blockCount) ? HIGH_CAPACITY : 0;
    const isReady = (offer & VOLTAGES) !== 0 && (offer & kind) === kind;
    if (isReady) this.state.mode = Mode.ready;
    return [NO_INDEX, ...bytesOf(VOLTAGES | (isReady ? POWERED_UP | kind : 0)), 0xff];
  }

  private sendRegister(index: number, start: readonly number[], length: number): Response {
    const register = Array.from({ length }, (_, at) => start[at] ?? 0);
    Object.assign(this.state, { register, position: -1 });
    return this.status(index, Mode.sending);
  }

  private startTransfer(index: number, address: number, mode: Mode, isMultiple: boolean): Response {
    const { state } = this;
    const position = isHighCapacity(this.blockCount) ? address * BLOCK_SIZE : address;
    let error = 0;
    if (!this.holds(position / BLOCK_SIZE)) error = OUT_OF_RANGE;
    else if ((position % BLOCK_SIZE) + state.blockLength > BLOCK_SIZE) error = ADDRESS_ERROR;
    else if (mode === Mode.receiving && state.blockLength !== BLOCK_SIZE)
      error = BLOCK_LENGTH_ERROR;
    Object.assign(state, { position, isMultiple, register: [], errors: state.errors | error });
    return this.status(index, error ? Mode.transfer : mode);
  }

  /** The usual response. It shows the state before the command, and reports each error once. */
  private status(index: number, nextMode: Mode = this.state.mode): number[] {
    const { errors, mode, isApplicationCommand } = this.state;
    const flags = READY_FOR_DATA | (isApplicationCommand ? EXPECTS_APPLICATION_COMMAND : 0);
    Object.assign(this.state, { errors: 0, mode: nextMode });
    return withClosingByte([index, ...bytesOf(errors | (mode << 9) | flags)]);
  }
}
