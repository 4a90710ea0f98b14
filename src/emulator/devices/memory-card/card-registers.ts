import { withClosingByte } from './wire';

/** A standard card, addressed in bytes, ends at 2 GiB. The original software knows no other kind. */
const MAX_STANDARD_BLOCKS = 2 ** 22;
/** The end of SDXC, 2 TiB. */
export const MAX_BLOCKS = 2 ** 32;

export const isHighCapacity = (blockCount: number): boolean => blockCount > MAX_STANDARD_BLOCKS;

type Field = readonly [highestBit: number, width: number, value: number];

function pack(fields: readonly Field[]): number[] {
  const bits = fields.reduce(
    (all, [highestBit, width, value]) => all | (BigInt(value) << BigInt(highestBit + 1 - width)),
    0n,
  );
  return withClosingByte(
    Array.from({ length: 15 }, (_, index) => Number((bits >> BigInt(120 - 8 * index)) & 0xffn)),
  );
}

/** Maker 0, "MD", "MDECK", revision 1.0, serial number 1, January 2012. */
export const CID: readonly number[] = withClosingByte([
  ...[0, ...[...'MDMDECK'].map((letter) => letter.charCodeAt(0))],
  ...[0x10, 0, 0, 0, 1, 0x00, 0xc1],
]);

/** Version 2.00, with one or four data lines. */
export const SCR: readonly number[] = [0x02, 0x05, 0, 0, 0, 0, 0, 0];

/** Capacity comes in steps; it is rounded up, so that the whole disk is in reach. */
export function csdOf(blockCount: number): number[] {
  const blockBits = blockCount > MAX_STANDARD_BLOCKS / 2 && !isHighCapacity(blockCount) ? 10 : 9;
  const common: Field[] = [
    [119, 8, 0x0e], // access in 1 ms
    [103, 8, 0x32], // 25 MHz
    [95, 12, 0x5b5], // the usual command classes
    [83, 4, blockBits],
    [46, 8, 0xff], // erases single blocks
    [28, 3, 2],
    [25, 4, blockBits],
  ];
  if (isHighCapacity(blockCount))
    return pack([...common, [127, 2, 1], [69, 22, Math.ceil(blockCount / 1024) - 1]]);
  const units = blockCount / 2 ** (blockBits - 9);
  let multiplier = 0;
  while (units > 4096 << (multiplier + 2)) multiplier++;
  return pack([
    ...common,
    [79, 1, 1], // reads parts of blocks
    [73, 12, Math.ceil(units / (4 << multiplier)) - 1],
    [61, 12, 0xfff], // the highest currents
    [49, 3, multiplier],
  ]);
}
