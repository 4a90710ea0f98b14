// The serial protocol of the Enttec DMX USB Pro and the many widgets that copy it.
import { DMX_CHANNELS } from '../../../emulator/devices/dmx';

const START = 0x7e;
const END = 0xe7;
const MAX_DATA_BYTES = 600;
const RECEIVED_DMX = 5;
const SEND_DMX = 6;
const SET_RECEIVE_MODE = 8;

function frame(label: number, data: number[]): Uint8Array {
  return Uint8Array.of(START, label, data.length & 0xff, data.length >> 8, ...data, END);
}

/** Asks the widget to pass on every frame that it hears, not only changes. */
export const RECEIVE_ALWAYS: Uint8Array = frame(SET_RECEIVE_MODE, [0]);

export function sendDmx(levels: Uint8Array): Uint8Array {
  return frame(SEND_DMX, [0, ...levels]);
}

/** Finds DMX frames in the widget's bytes, and finds its place again after noise. */
export class UsbProParser {
  private pending = Buffer.alloc(0);

  push(bytes: Uint8Array): (Uint8Array | 'malformed')[] {
    const results: (Uint8Array | 'malformed')[] = [];
    let rest = Buffer.concat([this.pending, bytes]);
    for (;;) {
      const start = rest.indexOf(START);
      rest = rest.subarray(start < 0 ? rest.length : start);
      if (rest.length < 4) break;
      const length = rest.readUInt16LE(2);
      if (length <= MAX_DATA_BYTES && rest.length < length + 5) break;
      if (length > MAX_DATA_BYTES || rest[length + 4] !== END) {
        results.push('malformed');
        rest = rest.subarray(1);
        continue;
      }
      if (rest[1] === RECEIVED_DMX && length > 2) {
        const [overrun, startCode] = rest.subarray(4);
        const levels = new Uint8Array(DMX_CHANNELS);
        levels.set(rest.subarray(6, 4 + Math.min(length, DMX_CHANNELS + 2)));
        if (overrun) results.push('malformed');
        else if (startCode === 0) results.push(levels);
      }
      rest = rest.subarray(length + 5);
    }
    this.pending = rest;
    return results;
  }
}
