import { decodeMidi, type MidiMessage } from './midi-message';

const FIRST_SYSTEM = 0xf0;
const FIRST_REAL_TIME = 0xf8;

/** 0 where the bytes that follow are to be passed over, as those of system exclusive are. */
export function dataLength(status: number): number {
  if (status >= FIRST_SYSTEM) return [0, 1, 2, 1][status - FIRST_SYSTEM] ?? 0;
  return (status & 0xe0) === 0xc0 ? 1 : 2;
}

/** Turns one port's bytes into messages, wherever the stream happens to be cut. */
export class MidiParser {
  private status: number | null = null;
  private data: number[] = [];

  push(bytes: Iterable<number>): MidiMessage[] {
    const messages: MidiMessage[] = [];
    for (const byte of bytes) {
      const message = this.take(byte);
      if (message) messages.push(message);
    }
    return messages;
  }

  private take(byte: number): MidiMessage | null {
    // Real-time bytes may fall in the middle of another message, and leave it undisturbed.
    if (byte >= FIRST_REAL_TIME) return decodeMidi(byte);
    if (byte >= 0x80) {
      this.status = dataLength(byte) > 0 ? byte : null;
      this.data = [];
      return null;
    }
    const { status } = this;
    if (status === null || this.data.push(byte) < dataLength(status)) return null;
    const [first, second] = this.data.splice(0);
    // Only channel messages have running status.
    if (status >= FIRST_SYSTEM) this.status = null;
    return decodeMidi(status, first, second);
  }
}
