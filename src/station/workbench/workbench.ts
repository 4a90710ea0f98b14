import { Exception } from '../../emulator/cpu/core';
import { hex32 } from '../../emulator/cpu/disassemble';
import { Debugger } from '../../emulator/debug/debugger';
import { intercept } from '../../emulator/debug/intercept';
import { onJobStart } from '../../emulator/debug/listeners';
import type { Motion, Stop } from '../../emulator/debug/stops';
import { onGuestExit } from '../debug/guest-exit';
import type { OpenedBoard } from '../debug/open-board';
import type { BoardEvent, BoardLook, BoardStatus, WorkbenchTopics } from '../protocol/board';
import type { Preferences, WorkbenchStart } from './messages';
import { locate, placeOf } from './places';
import { SerialTerminal } from './terminal';
import { assembleBoard, connectSound } from './wiring';

const MAX_WARNINGS = 500;
const MAX_BREAKPOINTS = 256;

const EVENTS: Record<BoardEvent, string> = {
  frame: 'At a new frame',
  tmu: 'At a TMU job',
  pfpu: 'At a PFPU run',
};
const FAULTS: Partial<Record<Exception, string>> = {
  [Exception.breakpoint]: 'At a break instruction',
  [Exception.divideByZero]: 'Division by zero',
};

function describeStop(stop: Stop): string {
  if (stop.reason === 'fault') return FAULTS[stop.exception] ?? 'Bus error';
  if (stop.reason === 'startOfHistory') return 'At the start of history';
  return stop.reason === 'breakpoint' ? 'At a breakpoint' : 'Paused';
}

/** A board under a debugger, as the Board view works with it. */
export class Workbench {
  readonly board: OpenedBoard;
  readonly target: Debugger;
  readonly terminal = new SerialTerminal((text) => this.type(text));
  readonly warnings: WorkbenchTopics['boardWarnings'] = [];
  readonly breakpoints = new Set<number>();
  readonly hear: (samples: Int16Array) => void;
  speed: number | null;
  actualSpeed = 0;
  look: BoardLook;

  private exit: { status: number; cycle: number } | undefined;
  private goal: { event: BoardEvent; isReached: boolean } | undefined;

  constructor({ setup, preferences }: WorkbenchStart) {
    this.board = assembleBoard(setup);
    const { machine, symbols } = this.board;
    this.speed = preferences.speed;
    this.look = preferences.look;
    this.hear = connectSound(machine);
    machine.uart.onTransmit = (byte) => this.terminal.hear(byte);
    machine.onWarning = ({ cause, pc, address }) => {
      const places = { place: placeOf(symbols, pc), address: hex32(address) };
      if (this.warnings.length < MAX_WARNINGS)
        this.warnings.push({ cause, pc, ...places, seconds: this.seconds });
    };
    this.target = new Debugger(machine);
    this.listen();
    for (const place of preferences.breakpoints) {
      const address = locate(this.board, place);
      if (address !== undefined) this.setBreakpoint(address, true);
    }
    if (!setup.hold) this.move('continue');
  }

  get seconds(): number {
    return this.board.machine.cycles / this.board.machine.cyclesPerSecond;
  }

  get preferences(): Preferences {
    const breakpoints = [...this.breakpoints].map((address) =>
      placeOf(this.board.symbols, address),
    );
    return { speed: this.speed, look: this.look, breakpoints };
  }

  get status(): BoardStatus {
    const { speed, actualSpeed, look, seconds, goal, exit } = this;
    const { cycles, sysctl } = this.board.machine;
    const { stop } = this.target;
    let text = stop ? describeStop(stop) : 'Running';
    if (goal?.isReached) text = EVENTS[goal.event];
    else if (exit && cycles > exit.cycle) text = `Exited with status ${exit.status}`;
    return { running: !stop, text, cycles, seconds, speed, actualSpeed, look, leds: sysctl.leds };
  }

  move(motion: Motion | 'pause', until?: BoardEvent): void {
    this.goal = until && { event: until, isReached: false };
    this.look = { ...this.look, code: null };
    if (motion === 'pause') this.target.pause();
    else this.target.resume(motion);
  }

  advance(seconds: number): void {
    this.target.advance(seconds * this.board.machine.cyclesPerSecond);
    if (this.goal?.isReached) this.target.pause();
  }

  setBreakpoint(address: number, on: boolean): void {
    const aligned = (address & ~3) >>> 0;
    if (!on) this.breakpoints.delete(aligned);
    else if (this.breakpoints.size < MAX_BREAKPOINTS) this.breakpoints.add(aligned);
    else throw new Error(`There are ${MAX_BREAKPOINTS} breakpoints already.`);
    this.target.setTraps([...this.breakpoints]);
  }

  type(text: string): void {
    this.board.machine.uart.receive(Buffer.from(text));
  }

  private listen(): void {
    const { machine } = this.board;
    const reach = (event: BoardEvent): void => {
      if (this.goal?.event !== event) return;
      this.goal.isReached = true;
      machine.stop();
    };
    onGuestExit(machine, (status) => (this.exit = { status, cycle: machine.cycles }));
    for (const unit of ['tmu', 'pfpu'] as const) onJobStart(machine[unit], () => reach(unit));
    intercept(machine.vga, 'onFrame', (onFrame) => () => {
      onFrame();
      reach('frame');
    });
  }
}
