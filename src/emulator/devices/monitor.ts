import { I2cPort } from './i2c-port';

const EDID_ADDRESS = 0x50;

function textDescriptor(tag: number, text: string): number[] {
  return [0, 0, 0, tag, 0, ...[...`${text}\n`.padEnd(13)].map((letter) => letter.charCodeAt(0))];
}

const DESCRIPTION: readonly number[] = [
  [0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00],
  // Maker "MDK", product 1, no serial number, made in 2012; EDID 1.3.
  [0x34, 0x8b, 1, 0, 0, 0, 0, 0, 0, 22, 1, 3],
  // Analogue with separate syncs, 32 by 24 cm, gamma 2.2, sRGB, with a preferred timing.
  [0x08, 32, 24, 120, 0x0e],
  // The primaries and white point of sRGB.
  [0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54],
  // 640x480 at 60 Hz, 800x600 at 60 and 72 Hz, 1024x768 at 60 Hz; no further standard timings.
  [0x21, 0x88, 0x00, ...new Array<number>(16).fill(1)],
  // Preferred: 1024x768 at 65 MHz.
  [0x64, 0x19, 0x00, 0x40, 0x41, 0x00, 0x26, 0x30, 24, 136, 0x36, 0, 0x40, 0xf0, 0x10, 0, 0, 0x18],
  // Limits: 50 to 75 Hz, 30 to 60 kHz, 70 MHz.
  [0, 0, 0, 0xfd, 0, 50, 75, 30, 60, 7, 0, 0x0a, ...new Array<number>(6).fill(0x20)],
  textDescriptor(0xfc, 'Mistdeck'),
  // An unused descriptor, and no extension blocks.
  [0, 0, 0, 0x10, ...new Array<number>(14).fill(0), 0],
].flat();

const EDID = Uint8Array.of(...DESCRIPTION, -DESCRIPTION.reduce((sum, byte) => sum + byte));

/** The VGA port's DDC pins, with a monitor that offers the port's three modes. */
export function createMonitor(): I2cPort {
  return new I2cPort({
    address: EDID_ADDRESS,
    readRegister: (index) => EDID[index % EDID.length],
    writeRegister: () => {},
  });
}
