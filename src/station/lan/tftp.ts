import { type Datagram, MAX_UDP_PAYLOAD } from './packets';

export const TFTP_PORT = 69;
/** Every transfer is served from this port, and told from the others by the client's. */
export const TFTP_DATA_PORT = 6969;

const Op = { read: 1, write: 2, data: 3, acknowledge: 4, error: 5, options: 6 } as const;
const NOT_FOUND = 1;
const ACCESS_DENIED = 2;
const HEADER_SIZE = 4;
const DEFAULT_BLOCK_SIZE = 512;
const MAX_TRANSFERS = 4;

/** Gives a file's contents, or nothing if there is no such file to serve. */
export type FileSource = (name: string) => Uint8Array | undefined;

interface Transfer {
  readonly file: Uint8Array;
  readonly blockSize: number;
  /** The last block sent; on the wire the number wraps. */
  block: number;
}

function packet(op: number, number: number, body: Uint8Array): Buffer {
  return Buffer.concat([Buffer.from([0, op, (number >> 8) & 0xff, number & 0xff]), body]);
}

function strings(...texts: string[]): Buffer {
  return Buffer.from(texts.map((text) => `${text}\0`).join(''));
}

/** A read-only TFTP server. The LAN loses nothing, so it never has to send a block unasked. */
export class TftpServer {
  private readonly transfers = new Map<number, Transfer>();

  constructor(private readonly files: FileSource) {}

  answer({ fromPort, payload }: Datagram): Buffer | undefined {
    if (payload.length < HEADER_SIZE) return undefined;
    const op = payload.readUInt16BE(0);
    if (op === Op.read) return this.open(fromPort, payload.toString('utf8', 2).split('\0'));
    if (op === Op.write)
      return packet(Op.error, ACCESS_DENIED, strings('This server is read-only'));
    const transfer = this.transfers.get(fromPort);
    if (op !== Op.acknowledge || !transfer) return undefined;
    const acknowledged = payload.readUInt16BE(2);
    if (acknowledged === (transfer.block & 0xffff)) transfer.block++;
    else if (acknowledged !== ((transfer.block - 1) & 0xffff)) return undefined;
    return this.currentBlock(fromPort, transfer);
  }

  private open(port: number, [name, , ...options]: string[]): Buffer | undefined {
    const file = this.files(name);
    if (!file) return packet(Op.error, NOT_FOUND, strings('File not found'));
    const granted = new Map<string, number>();
    for (let at = 0; at + 1 < options.length; at += 2) {
      const [option, value] = [options[at].toLowerCase(), Number(options[at + 1])];
      if (option === 'tsize') granted.set(option, file.length);
      if (option === 'blksize' && Number.isInteger(value) && value >= 8)
        granted.set(option, Math.min(value, MAX_UDP_PAYLOAD - HEADER_SIZE));
    }
    const blockSize = granted.get('blksize') ?? DEFAULT_BLOCK_SIZE;
    const transfer = { file, blockSize, block: granted.size > 0 ? 0 : 1 };
    if (this.transfers.size >= MAX_TRANSFERS) this.transfers.delete([...this.transfers.keys()][0]);
    this.transfers.set(port, transfer);
    if (granted.size === 0) return this.currentBlock(port, transfer);
    return Buffer.concat([
      Buffer.from([0, Op.options]),
      strings(...[...granted].flat().map(String)),
    ]);
  }

  private currentBlock(port: number, { file, blockSize, block }: Transfer): Buffer | undefined {
    const start = (block - 1) * blockSize;
    if (block === 0) return undefined;
    if (start <= file.length)
      return packet(Op.data, block, file.subarray(start, start + blockSize));
    this.transfers.delete(port);
    return undefined;
  }
}
