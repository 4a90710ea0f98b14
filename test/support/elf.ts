interface ElfParts {
  address?: number;
  entry?: number;
  cpu?: number;
  zeros?: number;
  symbols?: Record<string, [address: number, size: number]>;
}

function words(...values: number[]) {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, at) => bytes.writeUInt32BE(value >>> 0, 4 * at));
  return bytes;
}

/** An LM32 executable of one segment, with functions for symbols. */
export function buildElf(code: Uint8Array, parts: ElfParts = {}) {
  const { address = 0x4000_0000, entry = address, cpu = 138, zeros = 0, symbols = {} } = parts;
  const names = `\0${Object.keys(symbols).join('\0')}\0`;
  const table = Buffer.concat(
    Object.entries(symbols).map(([name, place]) =>
      words(names.indexOf(`\0${name}\0`) + 1, ...place, 0x1200_0001),
    ),
  );
  const codeAt = 52 + 32;
  const tableAt = codeAt + code.length;
  const namesAt = tableAt + table.length;
  return Buffer.concat([
    words(
      0x7f45_4c46,
      0x0102_0100,
      0,
      0,
      0x2_0000 | cpu,
      1,
      entry,
      52,
      namesAt + names.length,
      0,
      0x34_0020,
      0x1_0028,
      0x4_0000,
    ),
    words(1, codeAt, address, address, code.length, code.length + zeros, 7, 4),
    code,
    table,
    Buffer.from(names),
    Buffer.alloc(40),
    words(0, 1, 6, address, codeAt, code.length, 0, 0, 4, 0),
    words(0, 2, 0, 0, tableAt, table.length, 3, 0, 4, 16),
    words(0, 3, 0, 0, namesAt, names.length, 0, 0, 1, 0),
  ]);
}
