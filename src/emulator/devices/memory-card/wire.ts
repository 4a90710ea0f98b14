// How the SD bus frames what it carries. A level is the four data lines at one clock.

export const ALL_HIGH = 0xf;
const CRC_BITS = 16;

/** The last byte of a command or response: seven bits of CRC and the end bit. */
export function closingByte(bytes: readonly number[]): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 0x12 : 0)) & 0xff;
  }
  return crc | 1;
}

export const withClosingByte = (bytes: readonly number[]): number[] => [
  ...bytes,
  closingByte(bytes),
];

/** Clocks from a data block's start bit to its end bit, both included. */
export function blockClocks(bytes: number, lines: number): number {
  return 1 + (8 * bytes) / lines + CRC_BITS + 1;
}

/** A data block on one or four lines, each with its own CRC. Unused lines stay high. */
export function encodeBlock(bytes: ArrayLike<number>, lines: number): number[] {
  const mask = (1 << lines) - 1;
  const levels = [0];
  for (let at = 0; at < bytes.length; at++)
    for (let shift = 8 - lines; shift >= 0; shift -= lines)
      levels.push((bytes[at] >> shift) & mask);
  // Dividing by x^16 + x^12 + x^5 + 1 on whole levels does every line at once.
  const division = [...levels, ...new Array<number>(CRC_BITS).fill(0)];
  for (let at = 0; at < levels.length; at++) {
    division[at + 4] ^= division[at];
    division[at + 11] ^= division[at];
    division[at + 16] ^= division[at];
  }
  return [...levels, ...division.slice(-CRC_BITS), mask].map((level) => level | (ALL_HIGH & ~mask));
}

/** The bytes of a whole block, or undefined if a CRC or an end bit is wrong. */
export function decodeBlock(levels: readonly number[], lines: number): Uint8Array | undefined {
  const mask = (1 << lines) - 1;
  const bytes = new Uint8Array(((levels.length - blockClocks(0, lines)) * lines) / 8);
  for (let clock = 0; clock < (8 * bytes.length) / lines; clock++) {
    const at = (clock * lines) >> 3;
    bytes[at] = (bytes[at] << lines) | (levels[1 + clock] & mask);
  }
  const isSound = encodeBlock(bytes, lines).every((level, at) => !((level ^ levels[at]) & mask));
  return isSound ? bytes : undefined;
}
