import { SAMPLE_RATE } from '../devices/ac97';
import type { Machine } from '../machine';
import { intercept } from './intercept';
import { copyState } from './plain-state';
import { SoundRecord } from './sound-record';

type Action = () => unknown;
type Functions<Name extends string> = Record<Name, (...args: never[]) => unknown>;

/** What the host did between two runs. */
interface Input {
  readonly cycle: number;
  readonly action: Action;
}

/** What the host did, and answered, when the board called it. */
interface Reply {
  readonly cycle: number;
  readonly callback: object;
  readonly actions: readonly Action[];
  readonly answer: unknown;
}

/** How many inputs and replies lie before a moment. */
export interface Bookmark {
  inputs: number;
  replies: number;
}

/** Input that comes while the board is in the past waits for the present, up to this many calls. */
const MAX_DEFERRED = 65_536;

/**
 * All that passes between a machine and its host, so that a stretch of time can be run again with
 * the same result and without the host hearing of it. Make it after setting the host's callbacks.
 */
export class Journal {
  /** The latest cycle that the machine has reached. */
  present: number;
  /** True while the machine does something for the second time. */
  isReplaying = false;

  private readonly inputs: Input[] = [];
  private readonly replies: Reply[] = [];
  private readonly sound = new SoundRecord();
  private readonly deferred: Action[] = [];
  private readonly forgotten: Bookmark = { inputs: 0, replies: 0 };
  private nextInput = 0;
  private nextReply = 0;
  /** Devices also call one another's inputs, through cables. That is none of the host's doing. */
  private isBoardsTurn = false;
  private reactions: Action[] | undefined;

  constructor(private readonly machine: Machine) {
    this.present = machine.cycles;
    const { uart, midi, ethernet, usb, sysctl, dmxIn, dmxOut, infrared, videoIn, ac97 } = machine;
    for (const port of [uart, midi, ethernet, dmxIn]) this.recordInputs(port, 'receive');
    this.recordInputs(usb, 'key', 'mouse', 'midi');
    this.recordInputs(sysctl, 'setButton');
    this.recordInputs(infrared, 'send');
    this.recordInputs(videoIn, 'connect', 'disconnect', 'show', 'showTestCard');
    this.recordInputs(machine.cables, 'plug', 'unplug');
    for (const port of [uart, midi, ethernet]) this.recordReplies(port, 'onTransmit');
    for (const port of [machine.vga, dmxOut]) this.recordReplies(port, 'onFrame');
    this.recordReplies(machine, 'onWarning', 'onReset');
    this.recordReplies(machine.flash, 'onChange');
    this.recordReplies(sysctl, 'onLeds');
    this.recordReplies(ac97, 'onOutput');
    if (machine.memoryCard.disk) this.recordReplies(machine.memoryCard.disk, 'read', 'write');
    intercept(ac97, 'input', (fromHost) => (samples, time) => {
      if (this.isReplaying) return this.sound.read(samples, time);
      fromHost(samples, time);
      this.sound.write(samples, time);
    });
  }

  get bookmark(): Bookmark {
    const { inputs, replies } = this.forgotten;
    return { inputs: inputs + this.nextInput, replies: replies + this.nextReply };
  }

  /** For a machine that has just been restored to the bookmark's moment. */
  turnTo({ inputs, replies }: Bookmark): void {
    this.nextInput = inputs - this.forgotten.inputs;
    this.nextReply = replies - this.forgotten.replies;
    this.repeatDueInputs();
  }

  /** Runs to the first instruction at or after `cycle`, but no further than the next old input. */
  runTowards(cycle: number): void {
    const { machine } = this;
    const isPast = machine.cycles < this.present;
    const end = isPast
      ? Math.min(cycle, this.inputs[this.nextInput]?.cycle ?? this.present)
      : cycle;
    const owed = machine.system.state.overshoot;
    this.asBoard(() => machine.run(end - machine.cycles + owed), isPast);
    this.present = Math.max(this.present, machine.cycles);
    this.repeatDueInputs();
    if (machine.cycles === this.present)
      for (const action of this.deferred.splice(0)) this.add(action);
  }

  /** Does something to the machine, now and in every replay. What had come after is forgotten. */
  change(action: Action): void {
    this.inputs.length = this.nextInput;
    this.replies.length = this.nextReply;
    this.present = this.machine.cycles;
    this.add(action);
  }

  forgetBefore(bookmark: Bookmark, cycle: number): void {
    this.nextInput -= this.inputs.splice(0, bookmark.inputs - this.forgotten.inputs).length;
    this.nextReply -= this.replies.splice(0, bookmark.replies - this.forgotten.replies).length;
    Object.assign(this.forgotten, bookmark);
    this.sound.forgetBefore((cycle / this.machine.cyclesPerSecond) * SAMPLE_RATE);
  }

  private add(action: Action): unknown {
    const result = this.asBoard(action, false);
    if (this.reactions) this.reactions.push(action);
    else this.nextInput = this.inputs.push({ cycle: this.machine.cycles, action });
    return result;
  }

  private repeatDueInputs(): void {
    while (this.inputs[this.nextInput]?.cycle <= this.machine.cycles)
      this.asBoard(this.inputs[this.nextInput++].action, true);
  }

  private asBoard(action: Action, isReplaying: boolean): unknown {
    Object.assign(this, { isBoardsTurn: true, isReplaying });
    try {
      return action();
    } finally {
      this.isBoardsTurn = this.isReplaying = false;
    }
  }

  private recordInputs<Name extends string>(device: Functions<Name>, ...names: Name[]): void {
    for (const name of names)
      intercept<Functions<string>, string>(device, name, (method) => (...args) => {
        if (this.isBoardsTurn) return method(...args);
        const kept = copyState(args);
        const action = (): unknown => method(...kept);
        if (this.reactions || this.machine.cycles >= this.present) return this.add(action);
        return this.deferred.length < MAX_DEFERRED && this.deferred.push(action) > 0;
      });
  }

  private recordReplies<Name extends string>(device: Functions<Name>, ...names: Name[]): void {
    for (const name of names)
      intercept<Functions<string>, string>(device, name, (callback) => (...args) => {
        if (this.isReplaying) return this.repeatReply(callback);
        return this.isBoardsTurn ? this.askHost(callback, args) : callback(...args);
      });
  }

  private askHost(callback: (...args: never[]) => unknown, args: never[]): unknown {
    const [outer, actions] = [this.reactions, [] as Action[]];
    Object.assign(this, { isBoardsTurn: false, reactions: actions });
    try {
      const result = callback(...args);
      // Only the card's disk answers; another callback's result is an accident of its syntax.
      const answer =
        typeof result === 'boolean' || ArrayBuffer.isView(result) ? copyState(result) : undefined;
      if (actions.length > 0 || answer !== undefined)
        this.nextReply = this.replies.push({
          cycle: this.machine.cycles,
          callback,
          actions,
          answer,
        });
      return result;
    } finally {
      Object.assign(this, { isBoardsTurn: true, reactions: outer });
    }
  }

  private repeatReply(callback: object): unknown {
    const reply = this.replies[this.nextReply];
    if (reply?.callback !== callback || reply.cycle !== this.machine.cycles) return undefined;
    this.nextReply++;
    for (const action of reply.actions) action();
    return reply.answer;
  }
}
