import type { Stateful } from '../device';
import type { Machine, MachineOptions } from '../machine';
import { copyPages, type MemoryPages, restorePages } from './memory-pages';
import { copyState, restoreState } from './plain-state';

/** The options that make one board differ from another. The engine is not among them. */
export type BoardOptions = Omit<MachineOptions, 'engine' | 'skipIdle'>;

/**
 * The whole board at one cycle, as data that is never changed. What belongs to the host is not in
 * it: callbacks, and the contents of the memory card.
 */
export interface Snapshot {
  readonly options: BoardOptions;
  readonly cycles: number;
  /** When each alarm that is set will fire, by its name. */
  readonly alarms: Readonly<Record<string, number>>;
  /** The `state` of each part, by its name. */
  readonly parts: Readonly<Record<string, unknown>>;
  readonly memory: MemoryPages;
}

/** A snapshot that cannot be read, or does not fit the machine. */
export class SnapshotError extends Error {}

function partsOf({ system, parts }: Machine): Map<string, Stateful> {
  const { pending, held } = system.interrupts;
  const interrupts = {
    state: { pending, held },
    afterRestore: (): void => void Object.assign(system.interrupts, interrupts.state),
  };
  return new Map<string, Stateful>([
    ['system', system],
    ['cpu', system.cpu.core],
    ['interrupts', interrupts],
    ...parts,
  ]);
}

function checkStopped(machine: Machine): void {
  if (machine.isRunning)
    throw new SnapshotError('the machine is in the middle of a run: stop() it first');
}

/** What has not changed since an `earlier` snapshot is shared with it, and takes no more memory. */
export function takeSnapshot(machine: Machine, earlier?: Snapshot): Snapshot {
  checkStopped(machine);
  const { clock, sdram } = machine.system;
  const options = Object.entries(machine.options).filter(
    ([name, value]) => name !== 'engine' && name !== 'skipIdle' && value !== undefined,
  );
  const alarms = clock.alarms.filter(({ isSet }) => isSet);
  const parts = [...partsOf(machine)];
  return {
    options: { clock: 'stock', ...copyState(Object.fromEntries(options)) },
    cycles: clock.now,
    alarms: Object.fromEntries(alarms.map(({ name, dueAt }) => [name, dueAt])),
    parts: Object.fromEntries(
      parts.map(([name, { state }]) => [name, copyState(state, earlier?.parts[name])]),
    ),
    memory: copyPages(sdram, earlier?.memory),
  };
}

function checkFit(machine: Machine, snapshot: Snapshot, parts: Map<string, Stateful>): void {
  const [saved, own] = [snapshot, machine].map(({ options }) => options.clock ?? 'stock');
  if (saved !== own)
    throw new SnapshotError(`the snapshot was taken with the ${saved} clock, not the ${own} one`);
  const absent = Object.keys(snapshot.parts).find((name) => !parts.has(name));
  if (absent !== undefined)
    throw new SnapshotError(`the snapshot has a part that this machine lacks: ${absent}`);
}

/**
 * Takes a machine to the snapshot's moment, whichever engine either has. It calls none of the
 * machine's callbacks. A part that the snapshot lacks is reset.
 */
export function restoreSnapshot(machine: Machine, snapshot: Snapshot): void {
  checkStopped(machine);
  const { clock, sdram, cpu } = machine.system;
  const parts = partsOf(machine);
  checkFit(machine, snapshot, parts);
  clock.now = snapshot.cycles;
  for (const alarm of clock.alarms) alarm.setAt(snapshot.alarms[alarm.name] ?? Infinity);
  restorePages(sdram, snapshot.memory);
  for (const [name, { state }] of parts) {
    if (name in snapshot.parts) Object.assign(state, restoreState(state, snapshot.parts[name]));
    else machine.parts.get(name)?.reset();
  }
  for (const part of parts.values()) part.afterRestore?.();
  cpu.afterRestore();
}
