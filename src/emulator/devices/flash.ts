import type { Alarm } from '../clock';
import type { Board, MemoryDevice, Width } from '../device';
import { blockOf, FLASH_BLOCK_SIZE, FLASH_BLOCKS, FLASH_SIZE, FlashCells } from './flash-cells';
import { QUERY_TABLE } from './flash-query';

export { FLASH_BLOCK_SIZE, FLASH_SIZE };

const SET_LOCK = 0x01;
const CLEAR_STATUS = 0x50;
const SUSPEND = 0xb0;
/** Also resumes, and clears the lock bits. */
const CONFIRM = 0xd0;

/** What a read returns. */
type View = 'array' | 'status' | 'identifier' | 'query';
/** What the next write is taken for. */
type Step = 'command' | 'word' | 'erase' | 'lock' | 'count' | 'buffer' | 'confirm' | 'pin';

const VIEW_COMMANDS: Partial<Record<number, View>> = {
  0xff: 'array',
  0x70: 'status',
  0x90: 'identifier',
  0x98: 'query',
};
const SETUP_COMMANDS: Partial<Record<number, Step>> = {
  0x10: 'word',
  0x40: 'word',
  0x20: 'erase',
  0x60: 'lock',
  0xe8: 'count',
  0xb8: 'pin',
};

const READY = 0x80;
const ERASE_SUSPENDED = 0x40;
const ERASE_ERROR = 0x20;
const PROGRAM_ERROR = 0x10;
const PROGRAM_SUSPENDED = 0x04;
const LOCKED = 0x02;
const SEQUENCE_ERROR = ERASE_ERROR | PROGRAM_ERROR;

const BUFFER_WORDS = 512;
const LOCK_WORD = 2;
const Microseconds = { word: 150, eachBufferedWord: 1, erase: 800_000, unlock: 500_000 } as const;

interface CommandState {
  view: View;
  step: Step;
  errors: number;
  /** The status bit that a suspension of the running operation would set. */
  suspendBit: number;
  suspended: { bit: number; cyclesLeft: number };
  buffer: { block: number; count: number; offsets: number[]; words: number[] };
}

function idleState(): CommandState {
  return {
    view: 'array',
    step: 'command',
    errors: 0,
    suspendBit: 0,
    suspended: { bit: 0, cyclesLeft: 0 },
    buffer: { block: 0, count: 0, offsets: [], words: [] },
  };
}

/** The NOR flash, an Intel 28F256J3. An operation takes effect at once, and then keeps it busy. */
export class Flash implements MemoryDevice {
  readonly state = {
    blocks: new Array<Uint8Array | null>(FLASH_BLOCKS).fill(null),
    locks: new Uint8Array(FLASH_BLOCKS),
    ...idleState(),
  };
  /** Called when the guest has programmed or erased these bytes. */
  onChange: (offset: number, length: number) => void = () => {};

  private readonly cells = new FlashCells(this.state);
  private readonly finished: Alarm;

  /** `onNewView` hears when reads change although the bus saw no write. */
  constructor(
    private readonly board: Board,
    private readonly onNewView: () => void,
  ) {
    this.finished = board.clock.createAlarm('flash.finished', onNewView);
  }

  /** Puts bytes in place, as a programmer would before the board is powered. */
  load(bytes: Uint8Array, offset: number = 0): void {
    this.cells.copyIn(bytes, offset);
    this.onNewView();
  }

  /** A copy of the contents, whatever mode the chip is in. */
  dump(offset: number = 0, length: number = FLASH_SIZE - offset): Uint8Array {
    return this.cells.copyOut(offset, length);
  }

  reset(): void {
    Object.assign(this.state, idleState());
    this.finished.cancel();
    this.onNewView();
  }

  read(offset: number, width: Width): number {
    const at = offset & (FLASH_SIZE - 1);
    if (this.state.view === 'array') return this.cells.read(at, width);
    const word = this.readWord(at);
    if (width === 4) return (word << 16) | this.readWord(at + 2);
    return width === 2 ? word : (word >> (at & 1 ? 0 : 8)) & 0xff;
  }

  write(offset: number, value: number, width: Width): void {
    if (width !== 2) return this.board.warn('flash write that is not 16 bits wide', offset);
    const { state } = this;
    const { step } = state;
    const at = offset & (FLASH_SIZE - 1);
    const command = value & 0xff;
    state.step = 'command';
    if (step === 'command') this.takeCommand(at, command);
    else if (step === 'word') this.program([at], [value]);
    else if (step === 'count') this.takeCount(value);
    else if (step === 'buffer') this.takeBufferedWord(at, value);
    else if (step === 'lock' && command === SET_LOCK) this.lock(blockOf(at));
    else if (step === 'pin') return;
    else if (command !== CONFIRM) state.errors |= SEQUENCE_ERROR;
    else if (step === 'confirm') this.programBuffer();
    else if (step === 'erase') this.erase(blockOf(at));
    else this.unlockAll();
  }

  private readWord(at: number): number {
    const { view, errors, suspended, locks } = this.state;
    if (view === 'status') return this.finished.isSet ? 0 : READY | errors | suspended.bit;
    const index = (at % FLASH_BLOCK_SIZE) >> 1;
    if (index === LOCK_WORD) return locks[blockOf(at)];
    return view === 'query' || index < LOCK_WORD ? (QUERY_TABLE[index] ?? 0) : 0;
  }

  private takeCommand(at: number, command: number): void {
    const { state } = this;
    const [view, step] = [VIEW_COMMANDS[command], SETUP_COMMANDS[command]];
    if (this.finished.isSet) {
      if (command === SUSPEND) this.suspend();
    } else if (view) {
      state.view = view;
    } else if (step) {
      Object.assign(state, { step, view: 'status' });
      state.buffer = { block: blockOf(at), count: 0, offsets: [], words: [] };
    } else if (command === CLEAR_STATUS) {
      state.errors = 0;
    } else if (command === CONFIRM && state.suspended.bit) {
      this.resume();
    } else if (command !== CONFIRM && command !== SUSPEND) {
      state.view = 'array';
      // Drivers that probe for a chip try the reset command of AMD's too.
      if (command !== 0xf0) this.board.warn('unknown flash command', at);
    }
  }

  private takeCount(lastIndex: number): void {
    const { state } = this;
    state.buffer.count = lastIndex + 1;
    if (lastIndex < BUFFER_WORDS) state.step = 'buffer';
    else state.errors |= SEQUENCE_ERROR;
  }

  private takeBufferedWord(at: number, word: number): void {
    const { offsets, words, count } = this.state.buffer;
    offsets.push(at);
    words.push(word);
    this.state.step = words.length < count ? 'buffer' : 'confirm';
  }

  private programBuffer(): void {
    const { offsets, words, block } = this.state.buffer;
    if (offsets.every((at) => blockOf(at) === block)) this.program(offsets, words);
    else this.state.errors |= SEQUENCE_ERROR;
  }

  private program(offsets: number[], words: number[]): void {
    if (this.refuses(blockOf(offsets[0]), PROGRAM_ERROR)) return;
    offsets.forEach((at, index) => this.cells.program(at, words[index]));
    const time = Microseconds.word + (words.length - 1) * Microseconds.eachBufferedWord;
    this.stayBusy(time, PROGRAM_SUSPENDED);
    const first = Math.min(...offsets);
    this.onChange(first, Math.max(...offsets) + 2 - first);
  }

  private erase(block: number): void {
    if (this.state.suspended.bit) this.state.errors |= SEQUENCE_ERROR;
    else if (!this.refuses(block, ERASE_ERROR)) {
      this.cells.erase(block);
      this.stayBusy(Microseconds.erase, ERASE_SUSPENDED);
      this.onChange(block * FLASH_BLOCK_SIZE, FLASH_BLOCK_SIZE);
    }
  }

  private lock(block: number): void {
    this.state.locks[block] = 1;
    this.stayBusy(Microseconds.word, 0);
  }

  private unlockAll(): void {
    this.state.locks.fill(0);
    this.stayBusy(Microseconds.unlock, 0);
  }

  private refuses(block: number, error: number): boolean {
    if (this.state.locks[block]) this.state.errors |= error | LOCKED;
    return this.state.locks[block] !== 0;
  }

  private stayBusy(microseconds: number, suspendBit: number): void {
    this.state.suspendBit = suspendBit;
    this.finished.setAfter(microseconds * (this.board.clock.hz / 1e6));
  }

  private suspend(): void {
    const { state, finished } = this;
    if (!state.suspendBit || state.suspended.bit) return;
    state.suspended = { bit: state.suspendBit, cyclesLeft: finished.dueAt - this.board.clock.now };
    finished.cancel();
  }

  private resume(): void {
    const { state } = this;
    this.finished.setAfter(state.suspended.cyclesLeft);
    state.suspendBit = state.suspended.bit;
    state.suspended = { bit: 0, cyclesLeft: 0 };
    state.view = 'status';
  }
}
