import { intercept } from '../../../emulator/debug/intercept';
import type { Machine } from '../../../emulator/machine';
import type { Output } from './output-file';

/** The classic format, with times in nanoseconds. */
const MAGIC = 0xa1b2_3c4d;
const VERSION_2_4 = 0x0004_0002;
const SNAP_LENGTH = 65_535;
const LINK_ETHERNET = 1;

const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

/** Writes every frame to and from the board, at the board's time. Set `onTransmit` before this. */
export function captureEthernet(machine: Machine, output: Output, isOn: () => boolean): void {
  const { ethernet, cyclesPerSecond } = machine;
  const record = (frame: Uint8Array): void => {
    if (!isOn()) return;
    const seconds = Math.floor(machine.cycles / cyclesPerSecond);
    const nanoseconds = Math.floor(((machine.cycles % cyclesPerSecond) / cyclesPerSecond) * 1e9);
    output.write(Buffer.concat([words(seconds, nanoseconds, frame.length, frame.length), frame]));
  };
  output.write(words(MAGIC, VERSION_2_4, 0, 0, SNAP_LENGTH, LINK_ETHERNET));
  intercept(ethernet, 'onTransmit', (toHost) => (frame) => {
    record(frame);
    toHost(frame);
  });
  intercept(ethernet, 'receive', (toBoard) => (frame) => {
    record(frame);
    return toBoard(frame);
  });
}
