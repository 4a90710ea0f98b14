// The host's side of SFL, the protocol by which a BIOS loads a program over the serial port.
import type { Kernel } from './kernel-arguments';

const INVITATION = 'sL5DdSMmkekro\n';
const ACCEPTANCE = 'z6IHG7cYDID6o\n';
const [LOAD, JUMP, FIRST_ARGUMENT] = [1, 2, 3];
const MAX_CHUNK = 248;
const MAX_TRIES = 5;

function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

function frame(command: number, address: number, data: Uint8Array = new Uint8Array()): Buffer {
  const bytes = Buffer.concat([Buffer.from([4 + data.length, 0, 0, command, 0, 0, 0, 0]), data]);
  bytes.writeUInt32BE(address, 4);
  bytes.writeUInt16BE(crc16(bytes.subarray(3)), 1);
  return bytes;
}

function* framesOf(kernel: Kernel): Generator<Buffer, undefined> {
  for (const { address, bytes } of kernel.segments)
    for (let at = 0; at < bytes.length; at += MAX_CHUNK)
      yield frame(LOAD, address + at, bytes.subarray(at, at + MAX_CHUNK));
  for (const [index, address] of kernel.arguments.entries())
    if (address) yield frame(FIRST_ARGUMENT + index, address);
  yield frame(JUMP, kernel.entry);
}

/** Uploads a program each time that the board asks for one. */
export class SflHost {
  onFailure: (cause: string) => void = () => {};

  private heard = '';
  private upload?: { rest: Generator<Buffer, undefined>; frame: Buffer; tries: number };

  constructor(
    private readonly kernel: Kernel,
    private readonly toBoard: (bytes: Uint8Array) => void,
  ) {}

  /** True if the byte was a reply to a frame, and so is not for a terminal. */
  fromBoard(byte: number): boolean {
    const letter = String.fromCharCode(byte);
    const { upload } = this;
    if (!upload) {
      this.heard = (this.heard + letter).slice(-INVITATION.length);
      if (this.heard !== INVITATION) return false;
      this.toBoard(Buffer.from(ACCEPTANCE));
      this.sendNext(framesOf(this.kernel));
    } else if (letter === 'K') this.sendNext(upload.rest);
    else if (letter === 'C' && upload.tries++ < MAX_TRIES) this.toBoard(upload.frame);
    else {
      this.upload = undefined;
      const address = upload.frame.readUInt32BE(4).toString(16);
      this.onFailure(`the BIOS answered ${JSON.stringify(letter)} to the frame for 0x${address}`);
    }
    return upload !== undefined;
  }

  private sendNext(rest: Generator<Buffer, undefined>): void {
    const { value: frame } = rest.next();
    this.upload = frame && { rest, frame, tries: 1 };
    if (frame) this.toBoard(frame);
  }
}
