import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { peekWord } from '../../../src/emulator/debug/inspect';
import { DEVICES, fittedDevices, registerName } from '../../../src/emulator/debug/register-names';
import { Machine } from '../../../src/emulator/machine';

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

test('the texture core is listed only where it is fitted, and shows its own registers', () => {
  const coreOf = ({ system }: Machine) =>
    fittedDevices(system.bus).find(({ name }) => name === 'TEXTURE_CORE');
  expect(coreOf(new Machine())).toBeUndefined();
  const fitted = new Machine({ textureCore: true });
  const identity = coreOf(fitted)!.registers.find(({ name }) => name.endsWith('.identity'))!;
  expect(peekWord(fitted, identity.address)).toBe(0x54455831);
});
