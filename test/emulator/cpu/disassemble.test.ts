import { disassemble } from '../../../src/emulator/cpu/disassemble';

test.each([
  [0x98000000, 'xor r0, r0, r0'],
  [0x34000000, 'nop'],
  [0x3673ffff, 'addi r19, r19, -1'],
  [0x7814e000, 'orhi r20, r0, 0xe000'],
  [0x2a960018, 'lw r22, (r20+24)'],
  [0x5b9dfffc, 'sw (sp-4), ra'],
  [0x5e60ffff, 'bne r19, r0, 0x400000fc'],
  [0xf8000004, 'calli 0x40000110'],
  [0xc3a00000, 'ret'],
  [0xc0200000, 'b r1'],
  [0xd0e10000, 'wcsr EBA, r1'],
  [0x90400800, 'rcsr r1, IP'],
  [0xdc200800, 'sexth r1, r1'],
  [0xac000007, 'scall'],
  [0xac000002, 'break'],
])('%d is %s', (word, text) => {
  expect(disassemble(word, 0x4000_0100)).toBe(text);
});
