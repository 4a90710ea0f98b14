// The framing of GDB's remote serial protocol. Text is Latin-1, so a character is a byte.

/** The largest packet that the stub says it takes. */
export const PACKET_SIZE = 0x4000;

const INTERRUPT = '\x03';
const ESCAPE_BIT = 0x20;

export type Incoming =
  | { readonly kind: 'packet'; readonly body: string }
  | { readonly kind: 'damaged' | 'interrupt' | 'resend' };

function checksum(body: string): string {
  let sum = 0;
  for (let at = 0; at < body.length; at++) sum += body.charCodeAt(at);
  return (sum & 0xff).toString(16).padStart(2, '0');
}

/** The body must hold none of `$#*}`. */
export function framePacket(body: string): string {
  return `$${body}#${checksum(body)}`;
}

export function unescapeBinary(text: string): Uint8Array {
  const plain = text.replace(/\}([^])/g, (_, escaped: string) =>
    String.fromCharCode(escaped.charCodeAt(0) ^ ESCAPE_BIT),
  );
  return Buffer.from(plain, 'latin1');
}

/** Finds packets in a stream, however it is cut into pieces. */
export class PacketReader {
  private body: string | undefined;
  private sum: string | undefined;

  *read(text: string): Generator<Incoming> {
    for (const letter of text) {
      if (letter === '$') [this.body, this.sum] = ['', undefined];
      else if (this.body === undefined) {
        if (letter === INTERRUPT) yield { kind: 'interrupt' };
        else if (letter === '-') yield { kind: 'resend' };
      } else if (this.sum !== undefined) {
        this.sum += letter;
        if (this.sum.length === 2) yield this.finish(this.body, this.sum);
      } else if (letter === '#') this.sum = '';
      else if (this.body.length <= 2 * PACKET_SIZE) this.body += letter;
    }
  }

  private finish(body: string, sum: string): Incoming {
    this.body = this.sum = undefined;
    const isWhole = body.length <= 2 * PACKET_SIZE && sum.toLowerCase() === checksum(body);
    return isWhole ? { kind: 'packet', body } : { kind: 'damaged' };
  }
}
