import type { Machine } from '../machine';
import { type Bookmark, Journal } from './journal';
import { PAGE_SIZE } from './memory-pages';
import { restoreSnapshot, type Snapshot, takeSnapshot } from './snapshot';

/** In seconds of the board's time. */
const CHECKPOINT_INTERVAL = 0.25;
const REACH = 300;
const MAX_CHECKPOINTS = 40;
const MAX_BYTES = 512 << 20;

interface Checkpoint {
  readonly cycle: number;
  readonly snapshot: Snapshot;
  readonly bookmark: Bookmark;
}

/** A machine's past: snapshots that thin out with distance, and the journal to run on from each. */
export class History {
  private readonly journal: Journal;
  /** In order of time. */
  private checkpoints: Checkpoint[] = [];

  constructor(private readonly machine: Machine) {
    this.journal = new Journal(machine);
    this.keepCheckpoint();
  }

  get earliest(): number {
    return this.checkpoints[0].cycle;
  }

  get present(): number {
    return this.journal.present;
  }

  get isReplaying(): boolean {
    return this.journal.isReplaying;
  }

  /** Runs forward, and may return early. Up to the present, the old inputs come again. */
  runTowards(cycle: number): void {
    const { machine } = this;
    const interval = CHECKPOINT_INTERVAL * machine.cyclesPerSecond;
    if (machine.cycles - this.checkpointAt(machine.cycles).cycle >= interval) this.keepCheckpoint();
    this.journal.runTowards(cycle);
  }

  /** Goes back to the last checkpoint that is not after `cycle`, or to the first of all. */
  rewind(cycle: number): void {
    const { snapshot, bookmark } = this.checkpointAt(cycle);
    restoreSnapshot(this.machine, snapshot);
    this.journal.turnTo(bookmark);
  }

  /** Changes the machine, and with that its future. */
  change(action: () => void): void {
    this.checkpoints = this.checkpoints.filter(({ cycle }) => cycle <= this.machine.cycles);
    this.journal.change(action);
  }

  /** Makes it quick to come back to this moment. */
  keepCheckpoint(): void {
    const { machine, checkpoints } = this;
    const place = checkpoints.filter(({ cycle }) => cycle <= machine.cycles).length;
    const before = checkpoints[place - 1] as Checkpoint | undefined;
    if (before?.cycle === machine.cycles) return;
    const snapshot = takeSnapshot(machine, before?.snapshot);
    checkpoints.splice(place, 0, {
      cycle: machine.cycles,
      snapshot,
      bookmark: this.journal.bookmark,
    });
    while (
      checkpoints.length > MAX_CHECKPOINTS ||
      (checkpoints.length > 3 && this.bytes > MAX_BYTES)
    )
      this.dropLeastMissed();
    while (checkpoints[1]?.cycle < machine.cycles - REACH * machine.cyclesPerSecond) {
      checkpoints.shift();
      this.journal.forgetBefore(checkpoints[0].bookmark, checkpoints[0].cycle);
    }
  }

  private get bytes(): number {
    const pages = this.checkpoints.flatMap(({ snapshot }) => [...snapshot.memory.values()]);
    return new Set(pages).size * PAGE_SIZE;
  }

  private checkpointAt(cycle: number): Checkpoint {
    return this.checkpoints.filter((each) => each.cycle <= cycle).at(-1) ?? this.checkpoints[0];
  }

  /** The one that leaves the smallest gap for its distance from now. The first and last stay. */
  private dropLeastMissed(): void {
    const { checkpoints, machine } = this;
    const losses = checkpoints.slice(1, -1).map(({ cycle }, index) => {
      const gap = checkpoints[index + 2].cycle - checkpoints[index].cycle;
      return gap / (Math.abs(machine.cycles - cycle) + 1);
    });
    checkpoints.splice(1 + losses.indexOf(Math.min(...losses)), 1);
  }
}
