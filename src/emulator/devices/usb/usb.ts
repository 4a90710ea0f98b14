import type { Board, CsrDevice, MemoryDevice } from '../../device';
import { ByteMemory } from '../byte-memory';
import { FIRST_MODIFIER } from './keys';
import { ReportRing, type RingLayout } from './report-ring';

const DATA_WINDOW = 0x2_0000;
const PROGRAM_WORDS = 4096;
const DATA_SIZE = 8192;

const HID = { pollsPerSecond: 125, reportsPerPoll: 1 };
const MOUSE: RingLayout = { name: 'mouse', head: 0x1101, slots: 16, ...HID };
const KEYBOARD: RingLayout = { name: 'keyboard', head: 0x1142, slots: 8, ...HID };
const MIDI: RingLayout = {
  name: 'midi',
  head: 0x1183,
  slots: 16,
  pollsPerSecond: 1000,
  reportsPerPoll: 4,
};

const KEYS_PER_REPORT = 6;
const TOO_MANY_KEYS = 0x01;
const MAX_STEP = 127;
const MAX_MOVE = 0x7fff;

export interface MouseChange {
  /** Left is 1, right 2, middle 4. Left out, the buttons stay as they are. */
  readonly buttons?: number;
  readonly dx?: number;
  /** Positive is down. */
  readonly dy?: number;
  /** Positive is away from the user. */
  readonly wheel?: number;
}

const within = (limit: number, value: number): number => Math.max(-limit, Math.min(limit, value));

/**
 * The USB controller with a keyboard, a mouse and a MIDI device. Its own processor is not run: out
 * of reset it fills the shared memory as the original input program does, whatever was loaded.
 */
export class Usb implements CsrDevice {
  readonly state;
  /** The program memory, a word for each 16-bit instruction, and the data memory. */
  readonly memory: MemoryDevice;

  private readonly rings: Record<'mouse' | 'keyboard' | 'midi', ReportRing>;

  constructor(board: Board) {
    const [program, data] = [new Uint8Array(4 * PROGRAM_WORDS), new Uint8Array(DATA_SIZE)];
    const [mouse, keyboard, midi] = [MOUSE, KEYBOARD, MIDI].map(
      (layout) => new ReportRing(board, data, layout),
    );
    this.rings = { mouse, keyboard, midi };
    this.state = {
      running: false,
      program,
      data,
      keysDown: [] as number[],
      buttons: 0,
      mouse: mouse.state,
      keyboard: keyboard.state,
      midi: midi.state,
    };
    const [programRam, dataRam] = [new ByteMemory(program), new ByteMemory(data)];
    this.memory = {
      read: (offset, width) => (offset & DATA_WINDOW ? dataRam : programRam).read(offset, width),
      write: (offset, value, width) => {
        if (offset & DATA_WINDOW) dataRam.write(offset, value, width);
        else programRam.write(offset | 2, width === 1 ? value * 0x101 : value, 2);
      },
    };
  }

  /** Whether the guest has started the controller. Until then, input is lost. */
  get isRunning(): boolean {
    return this.state.running;
  }

  /** Presses or releases a key, by its HID usage; see `hidUsageOf`. */
  key(usage: number, down: boolean): void {
    const { state } = this;
    if (!Number.isInteger(usage) || usage < 4 || usage > FIRST_MODIFIER + 7)
      throw new RangeError(`${usage} is not the usage of a key`);
    if (state.keysDown.includes(usage) === down) return;
    state.keysDown = down ? [...state.keysDown, usage] : state.keysDown.filter((k) => k !== usage);
    const keys = state.keysDown.filter((key) => key < FIRST_MODIFIER);
    const modifiers = state.keysDown
      .filter((key) => key >= FIRST_MODIFIER)
      .reduce((bits, key) => bits | (1 << (key - FIRST_MODIFIER)), 0);
    const slots = Array.from({ length: KEYS_PER_REPORT }, (_, index) =>
      keys.length > KEYS_PER_REPORT ? TOO_MANY_KEYS : (keys[index] ?? 0),
    );
    if (state.running) this.rings.keyboard.send([modifiers, 0, ...slots]);
  }

  /** Moves the mouse, and then changes its buttons. Moves between two polls add up. */
  mouse({ buttons = this.state.buttons, dx = 0, dy = 0, wheel = 0 }: MouseChange): void {
    const { state } = this;
    if (state.running) {
      this.moveMouse([dx, dy, wheel].map((value) => within(MAX_MOVE, Math.round(value)) || 0));
      if ((buttons & 0xff) !== state.buttons) this.rings.mouse.send([buttons & 0xff, 0, 0, 0]);
    }
    state.buttons = buttons & 0xff;
  }

  /** One channel message. As on the board, system messages are dropped. */
  midi(message: ArrayLike<number>): void {
    const [status = 0, first = 0, second = 0] = Array.from(message);
    if (this.state.running && status >= 0x80 && status < 0xf0)
      this.rings.midi.send([status >> 4, status, first, second]);
  }

  reset(): void {
    this.write(0, 1);
  }

  /** On the board this is the controller's program counter. */
  read(): number {
    return 0;
  }

  write(_offset: number, value: number): void {
    this.state.running = !(value & 1);
    if (!this.state.running) for (const ring of Object.values(this.rings)) ring.clear();
  }

  private moveMouse(move: number[]): void {
    const { buttons, mouse } = this.state;
    // A report with no move in it is a press or a release, which must stay where it happened.
    const [, ...earlier] = mouse.waiting.at(-1) ?? [];
    const merges = earlier.some(Boolean);
    if (merges) mouse.waiting.pop();
    let left = move.map((value, axis) => value + (merges ? earlier[axis] : 0));
    while (left.some(Boolean)) {
      const step = left.map((value) => within(MAX_STEP, value));
      this.rings.mouse.send([buttons, ...step]);
      left = left.map((value, axis) => value - step[axis]);
    }
  }
}
