import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEVICES, registerName } from '../../../src/emulator/debug/register-names';

const folder = join(__dirname, '../../../firmware/include/board');
const headers = readdirSync(folder)
  .map((name) => readFileSync(join(folder, name), 'utf8'))
  .join('');

test("each of the SDK's devices is named at its address, with the SDK's fields", () => {
  const blocks = [...headers.matchAll(/#define (\w+) \(\(volatile struct \w+ \*\)(0xe\w+)\)/g)];
  expect(blocks.length).toBeGreaterThan(12);
  for (const [, name, address] of blocks) {
    expect(registerName(Number(address))).toMatch(`${name}.`);
    const { registers } = DEVICES.find((device) => device.name === name)!;
    const fields = new Set(registers.flatMap((register) => register.name.match(/(?<=\.)\w+/g)!));
    for (const field of fields) expect(headers).toMatch(new RegExp(` ${field}[,;[]`));
  }
});
