import type { ClockName } from '../../emulator/clock';
import type { Engine } from '../../emulator/device';
import { SAMPLE_RATE } from '../../emulator/devices/ac97';
import { Machine, type MachineOptions } from '../../emulator/machine';
import { SDRAM_BASE } from '../../emulator/memory/bus';
import { loadStockFlash, readFirmware } from '../firmware/stock-flash';
import { type AudioQueue, dequeue, enqueue } from './audio-queue';
import { encodeControls, nextUploads } from './controls';
import { checkEvent, type PlayerEvent } from './events';
import { SHARED } from './layout';
import { packetsOf } from './link';
import { applyToPort, isPortEvent } from './ports';
import { type Fault, newReception, Receiver, type Reception } from './receiver';
import type { Frame } from './report';
import { DEFAULT_SETTINGS, type PlayerSettings } from './settings';
import { applyToShow, newShow, type ShowState, updated } from './show-state';

export interface PlayerOptions
  extends Partial<PlayerSettings>, Pick<MachineOptions, 'model' | 'design'> {
  /** `jit` by default. */
  readonly engine?: Engine;
  /** `turbo` by default. */
  readonly clock?: ClockName;
  /** Fitted by default. Without it the board is the stock one, and solid layers are not drawn. */
  readonly textureCore?: boolean;
  /** The sound waits for the board, so that the board drops no frame, however slow. */
  readonly everyFrame?: boolean;
  /** A large patch arrives over several frames, and not before the next. Off with `everyFrame`, by default. */
  readonly spreadUploads?: boolean;
}

/** All that a Player remembers besides its machine. Plain data; a restore writes into it. */
export interface PlayerState {
  show: ShowState;
  reception: Reception;
  audio: AudioQueue;
  steps: number;
  /** Where the next step's frame begins. */
  tick: number;
  /** The frame rate in force, and the frame and tick at which it began. */
  rate: { fps: number; baseFrame: number; baseTick: number };
  sentControls: Uint8Array;
}

const TICK_SAMPLES = SAMPLE_RATE / SHARED.TICKS_A_SECOND;
/**
 * A step waits this much of a frame for its picture. The rest is for the next step's events to
 * cross their wires before that frame begins.
 */
const PATIENCE = 0.75;
/** The audio controller takes samples in bursts, so it may be this far past a step's end. */
const OVERSHOOT_SAMPLES = 192;
/** Uploads get an eighth of a frame, at about 25 cycles a byte. */
const CYCLES_PER_UPLOADED_BYTE = 200;
/** More would take the host a good part of a frame. */
const MOST_UPLOADED_BYTES = 256 << 10;
/** Well above what the budgets for loops and drawing let one frame take. */
const HUNG_CYCLES = 3_000_000_000;
/** Stray code is slow to emulate, so waiting for it to count as hung would take many seconds. */
const CYCLES_BETWEEN_LOOKS = 16_000_000;
const NEVER = 0xffff_ffff;

/**
 * A board that runs the renderer firmware, and the host's end of its ports. It knows only the
 * board's time: the same events before the same steps give the same frames, bit for bit.
 */
export class Player {
  readonly machine: Machine;
  readonly state: PlayerState;

  private readonly clock: ClockName;
  private readonly everyFrame: boolean;
  private readonly spreadUploads: boolean;
  private readonly imageEnd: number;
  private readonly receiver: Receiver;

  constructor(options: PlayerOptions = {}) {
    this.clock = options.clock ?? 'turbo';
    this.everyFrame = options.everyFrame ?? false;
    this.spreadUploads = options.spreadUploads ?? !this.everyFrame;
    this.state = {
      show: newShow(updated<PlayerSettings>(DEFAULT_SETTINGS, options)),
      reception: newReception(),
      audio: { chunks: [], queued: 0, heard: 0 },
      steps: 0,
      tick: 0,
      rate: { fps: 0, baseFrame: 0, baseTick: 0 },
      sentControls: new Uint8Array(),
    };
    this.machine = new Machine({
      engine: options.engine,
      model: options.model,
      design: options.design,
      clock: this.clock,
      skipIdle: true,
      textureCore: options.textureCore ?? true,
    });
    this.machine.ac97.input = (samples) => dequeue(this.state.audio, samples);
    this.receiver = new Receiver(this.machine, this.state);
    const application = readFirmware('renderer');
    this.imageEnd = SDRAM_BASE + application.length;
    loadStockFlash(this.machine, { application });
    this.machine.powerOn();
    while (!this.state.reception.isReady && !this.fault) this.runFor(HUNG_CYCLES);
  }

  get settings(): Readonly<PlayerSettings> {
    return this.state.show.settings;
  }

  /** How many steps have been taken, which is also the index of the next step's frame. */
  get steps(): number {
    return this.state.steps;
  }

  /** Set once the firmware has crashed or hung. No more frames come: start a new Player. */
  get fault(): Fault | null {
    return this.state.reception.fault;
  }

  /** How many stereo samples the next step lacks. What it does not get, it hears as silence. */
  get audioNeeded(): number {
    const { heard, queued } = this.state.audio;
    const overshoot = this.everyFrame ? 0 : OVERSHOOT_SAMPLES;
    return Math.max(0, this.lastSampleOfStep + overshoot - heard - queued);
  }

  /** Takes effect in the next step's frame. A bad event throws a RangeError and changes nothing. */
  apply(event: PlayerEvent): void {
    checkEvent(event);
    if (event.type === 'audio') enqueue(this.state.audio, event.samples);
    else if (isPortEvent(event)) applyToPort(this.machine, event);
    else applyToShow(this.state.show, event);
  }

  /** Advances by one frame. Returns that frame; if the board is late, it comes with a later step. */
  step(): Frame[] {
    const { state } = this;
    const deadline = this.everyFrame ? Infinity : this.lastSampleOfStep;
    this.sendChanges();
    while (state.reception.lastShown < state.steps && state.audio.heard < deadline && !this.fault)
      this.runFor(((deadline - state.audio.heard) * this.machine.cyclesPerSecond) / SAMPLE_RATE);
    state.steps++;
    state.tick += this.ticksAFrame;
    return this.receiver.takeFrames();
  }

  /** Advances by cycles, and returns the frames that were shown meanwhile. */
  run(cycles: number): Frame[] {
    const { state, machine } = this;
    const end = machine.cycles + cycles;
    this.sendChanges();
    while (machine.cycles < end && !this.fault) {
      this.runFor(end - machine.cycles);
      const shown = Math.max(0, state.reception.lastShown + 1 - state.steps);
      state.steps += shown;
      state.tick += shown * this.ticksAFrame;
      if (shown) this.sendChanges();
    }
    return this.receiver.takeFrames();
  }

  /** Hands back pixels that nobody reads any more. In HD, new ones cost as much as drawing them. */
  recycle(pixels: Uint16Array): void {
    this.receiver.recycle(pixels);
  }

  /** The 512 channels on the DMX output. */
  dmxOut(): Uint8Array {
    const { dmxIn, dmxOut } = this.machine;
    return (dmxOut.state.thru ? dmxIn.state.levels : dmxOut.levels).slice();
  }

  private get ticksAFrame(): number {
    return SHARED.TICKS_A_SECOND / this.settings.fps;
  }

  private get lastSampleOfStep(): number {
    const frames = this.everyFrame ? 1 : 1 + PATIENCE;
    return (this.state.tick + frames * this.ticksAFrame) * TICK_SAMPLES;
  }

  private runFor(cycles: number): void {
    const { machine } = this;
    const untilHung = (): number => this.state.reception.lastHeardAt + HUNG_CYCLES - machine.cycles;
    machine.run(Math.max(0, Math.min(cycles, untilHung(), CYCLES_BETWEEN_LOOKS)));
    const { pc } = machine;
    if (this.state.reception.isReady && !this.holdsCode(pc))
      this.receiver.fail('crashed', `The firmware has strayed to 0x${pc.toString(16)}`);
    else if (untilHung() <= 0)
      this.receiver.fail('hung', `The firmware hangs at 0x${pc.toString(16)}`);
  }

  private holdsCode(address: number): boolean {
    const inImage = address >= SDRAM_BASE && address < this.imageEnd;
    return inImage || (address >= SHARED.STORE_START && address < SHARED.STORE_END);
  }

  private sendChanges(): void {
    const { state, machine } = this;
    const { fps } = this.settings;
    // Before the show there is no frame to drop.
    const isUnhurried = !this.spreadUploads || state.rate.fps === 0;
    const affordable = machine.cyclesPerSecond / fps / CYCLES_PER_UPLOADED_BYTE;
    const perFrame = Math.min(affordable, MOST_UPLOADED_BYTES);
    if (fps !== state.rate.fps) state.rate = { fps, baseFrame: state.steps, baseTick: state.tick };
    if (isUnhurried) this.uploadEverything();
    // A board that is late has not read the last batch yet; more would only pile up.
    const writes = nextUploads(state.show, machine.ethernet.backlog > 0 ? 0 : perFrame);

    const recordUntilTick = this.everyFrame ? state.tick + this.ticksAFrame : NEVER;
    const bytes = encodeControls(state.show, { ...state.rate, recordUntilTick }, this.clock);
    if (Buffer.compare(bytes, state.sentControls) !== 0)
      writes.push({ address: SHARED.CONTROLS_ADDRESS, bytes });
    state.sentControls = bytes;
    for (const packet of packetsOf(writes)) machine.ethernet.receive(packet);
  }

  private uploadEverything(): void {
    const { state, machine } = this;
    const [batchBytes, sliceCycles] = [1 << 20, 100_000];
    while (state.show.blocks.some(({ unsent }) => unsent) && !this.fault) {
      for (const packet of packetsOf(nextUploads(state.show, batchBytes)))
        machine.ethernet.receive(packet);
      state.reception.lastHeardAt = machine.cycles;
      while (machine.ethernet.backlog > 0 && !this.fault) this.runFor(sliceCycles);
    }
  }
}
