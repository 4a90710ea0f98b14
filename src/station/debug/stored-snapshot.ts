// Checks a snapshot from a file against a new machine, which also supplies what older ones lack.
import type * as Zod from 'zod';
import { PAGE_SIZE } from '../../emulator/debug/memory-pages';
import { isTypedArray } from '../../emulator/debug/plain-state';
import {
  restoreSnapshot,
  type Snapshot,
  SnapshotError,
  takeSnapshot,
} from '../../emulator/debug/snapshot';
import { Machine } from '../../emulator/machine';
import { SDRAM_SIZE } from '../../emulator/memory/layout';
import { errorMessage } from '../error-message';
import { loadPackage } from '../load-package';
import { findImpossible } from './snapshot-limits';

export interface StoredSnapshot extends Omit<Snapshot, 'memory'> {
  /** In the order of the bus. */
  readonly memory: readonly { offset: number; bytes: Uint8Array }[];
}

/** An instruction may end past an alarm that has yet to fire, but not by more than this. */
const MAX_OVERDUE = 1 << 20;
const TRIAL_CYCLES = 2_000_000;

function kindOf(value: unknown): string {
  if (isTypedArray(value)) return `${value[Symbol.toStringTag]} of ${value.length}`;
  if (value === null || value === undefined) return 'nothing';
  return Array.isArray(value) ? 'list' : Number.isNaN(value) ? 'NaN' : typeof value;
}

function outline(): Zod.ZodType<StoredSnapshot & { parts: Record<string, unknown> }> {
  const { z } = loadPackage('zod') as typeof Zod;
  const cycle = z
    .int()
    .nonnegative()
    .lt(2 ** 52);
  const page = z.object({
    offset: z.int().nonnegative().lt(SDRAM_SIZE).multipleOf(PAGE_SIZE),
    bytes: z.custom<Uint8Array>((bytes) => kindOf(bytes) === `Uint8Array of ${PAGE_SIZE}`),
  });
  return z.object({
    options: z.record(z.string(), z.unknown()),
    cycles: cycle,
    alarms: z.record(z.string(), cycle),
    parts: z.record(z.string(), z.unknown()),
    memory: z.array(page),
  });
}

function damaged(place: string, cause: string): SnapshotError {
  return new SnapshotError(`damaged at ${place}: ${cause}`);
}

/** The stored value in the shape of the new machine's. Where that is empty, anything may stand. */
function conform(stored: unknown, model: unknown, place: string): unknown {
  if (stored === undefined) return model;
  if (model === null || model === undefined) return stored;
  if (isTypedArray(model) && model.length === 0 && isTypedArray(stored)) return stored;
  if (kindOf(stored) !== kindOf(model))
    throw damaged(place, `expected ${kindOf(model)}, found ${kindOf(stored)}`);
  if (typeof model !== 'object' || isTypedArray(model)) return stored;
  const fields = stored as Record<string, unknown>;
  const conformed = Object.entries(model).map(([name, each]): [string, unknown] => [
    name,
    conform(fields[name], each, `${place}.${name}`),
  ]);
  return Object.assign(fields, Object.fromEntries(conformed));
}

function newBoard(options: Snapshot['options']): Machine {
  try {
    return new Machine({ ...options, engine: 'interpreter' });
  } catch (error) {
    throw damaged('options', errorMessage(error));
  }
}

/** Values that are each possible may still contradict one another, which shows when a device acts. */
function tryDevices(machine: Machine, snapshot: Snapshot): void {
  try {
    restoreSnapshot(machine, snapshot);
    machine.system.cpu.core.state.parked = true;
    machine.run(TRIAL_CYCLES);
  } catch (error) {
    throw damaged('parts', `the board cannot run on from here (${errorMessage(error)})`);
  }
}

export function checkStored(content: unknown): StoredSnapshot {
  const parsed = outline().safeParse(content);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw damaged(path.join('.') || 'the top', message);
  }
  const { cycles, alarms, parts, memory } = parsed.data;
  const machine = newBoard(parsed.data.options);
  const model = takeSnapshot(machine);
  for (const [name, dueAt] of Object.entries(alarms))
    if (dueAt < cycles - MAX_OVERDUE) throw damaged(`alarms.${name}`, 'it lies in the past');
  for (const name of Object.keys(parts)) {
    if (!Object.hasOwn(model.parts, name))
      throw new SnapshotError(`it has a part that this Mistdeck does not know: ${name}`);
    parts[name] = conform(parts[name], model.parts[name], `parts.${name}`);
    const place = findImpossible(parts[name], cycles, name);
    if (place) throw damaged(`parts.${place}`, 'no board could hold this value');
  }
  tryDevices(machine, { options: model.options, cycles, alarms, parts, memory: new Map() });
  return { options: model.options, cycles, alarms, parts, memory };
}
