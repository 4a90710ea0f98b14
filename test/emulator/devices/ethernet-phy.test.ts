import { Machine } from '../../../src/emulator/machine';

const MDIO = 0xe000_8004;

function phy(address = 1) {
  const machine = new Machine();
  const send = (value: number, bits: number) => {
    for (let shift = bits - 1; shift >= 0; shift--)
      for (const clock of [0, 8]) machine.write32(MDIO, 4 | clock | ((value >> shift) & 1));
  };
  const begin = (operation: number, index: number) => {
    send(-1, 32);
    send((operation << 10) | (address << 5) | index, 14);
  };
  return {
    write(index: number, value: number) {
      begin(0b0101, index);
      send(0x2_0000 | value, 18);
    },
    read(index: number) {
      begin(0b0110, index);
      let value = 0;
      for (let bit = 0; bit < 18; bit++) {
        machine.write32(MDIO, 0);
        value = 2 * value + ((machine.read32(MDIO) >> 1) & 1);
        machine.write32(MDIO, 8);
      }
      return value & 0xffff;
    },
  };
}

test('the PHY names itself and has a link; another address gets the pull-up', () => {
  const { read } = phy();
  expect([read(2), read(3), read(1) & 4, phy(7).read(2)]).toEqual([0x22, 0x161a, 4, 0xffff]);
});

test('writable bits are kept until a soft reset', () => {
  const { read, write } = phy();
  write(4, 0x0061);
  write(2, 0);
  expect([read(4), read(2)]).toEqual([0x61, 0x22]);
  write(0, 0x8000);
  expect([read(4), read(0)]).toEqual([0x1e1, 0x3100]);
});
