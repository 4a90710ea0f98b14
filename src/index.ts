// The public library. Outside programs are written against these names: add, never change.
export { Machine } from './emulator/machine';
export type { MachineOptions, Warning } from './emulator/machine';
export type { ClockName } from './emulator/clock';
export type { Engine } from './emulator/device';
