import { Machine } from '../../../src/emulator/machine';
import { i2cMaster } from './i2c-master';

test('the DDC pins give an EDID block with a good checksum, at its own address only', () => {
  const ddc = i2cMaster(new Machine(), 0xe000_3030);
  const edid = ddc.read(0x50, 0, 128);
  expect(edid.slice(0, 8)).toEqual([0, 255, 255, 255, 255, 255, 255, 0]);
  expect(edid.reduce((sum, byte) => sum + byte) % 256).toBe(0);
  expect(String.fromCharCode(...ddc.read(0x50, 95, 8))).toBe('Mistdeck');
  expect(ddc.write(0x51, 0, 0)).toBe(false);
});
