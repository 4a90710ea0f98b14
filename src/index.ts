// The public library. Outside programs are written against these names: add, never change.
export { Machine } from './emulator/machine';
export type { MachineOptions, Warning } from './emulator/machine';
export type { ClockName } from './emulator/clock';
export { type Design, type DesignName, DESIGNS } from './emulator/detailed/design';
export type { ModelName } from './emulator/system';
export type { Engine } from './emulator/device';
export type { CableName } from './emulator/devices/cables';
export type { Rc5Code } from './emulator/devices/infrared';
export { type Disk, diskInMemory } from './emulator/devices/memory-card/disk';
export { hidUsageOf } from './emulator/devices/usb/keys';
export type { MouseChange } from './emulator/devices/usb/usb';
export type { Picture } from './emulator/devices/video-in/picture';
export type { VideoStandard } from './emulator/devices/video-in/standards';
export { loadStockFlash, readFirmware, stockFlashImage } from './station/firmware/stock-flash';
export { restoreSnapshot, SnapshotError, takeSnapshot } from './emulator/debug/snapshot';
export type { Snapshot } from './emulator/debug/snapshot';
export {
  decodeSnapshot,
  encodeSnapshot,
  readSnapshot,
  writeSnapshot,
} from './station/debug/snapshot-file';
export { bootBoard, type Booted, type BootRequest } from './station/boot/boot-board';
