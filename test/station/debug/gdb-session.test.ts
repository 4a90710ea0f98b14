import fc from 'fast-check';
import { Opcode } from '../../../src/emulator/cpu/isa';
import { Debugger } from '../../../src/emulator/debug/debugger';
import { Machine } from '../../../src/emulator/machine';
import { framePacket, PACKET_SIZE } from '../../../src/station/debug/gdb/packets';
import { GdbSession } from '../../../src/station/debug/gdb/session';
import { asm, RAM, startProgram } from '../../support/lm32';

function open() {
  const machine = startProgram(new Machine(), [asm.imm(Opcode.addi, 1, 1, 1), asm.jump(-1)]);
  const target = new Debugger(machine);
  let sent = '';
  const session = new GdbSession(target, { send: (text) => (sent += text), leave: () => {} });
  const say = (text: string) => {
    sent = '';
    session.receive(text);
    for (let turn = 0; turn < 20; turn++) target.advance(200);
    return sent;
  };
  const ask = (body: string) => say(framePacket(body)).slice(2, -3);
  return { machine, say, ask };
}

test('packets are acknowledged, checked and repeated, however they are cut up', () => {
  const { say } = open();
  expect([...'+$p20#d2'].map(say).join('')).toBe('+$40000000#84');
  expect(say('-')).toBe('$40000000#84');
  expect(say('$p20#00')).toBe('-');
  expect(say(framePacket('m'.repeat(3 * PACKET_SIZE)))).toBe('-');
  expect(say('$half a packet$vMustReplyEmpty#3a')).toBe('+$#00');
  expect(say(framePacket('QStartNoAckMode') + framePacket('?'))).toBe('+$OK#9a$S05#b8');
});

test('registers are in the order of lm32-elf-gdb', () => {
  const { ask, machine } = open();
  expect([ask('P1c=47fffffc'), ask('P22=40000100'), ask('P25=00000005')]).toEqual([
    'OK',
    'OK',
    'OK',
  ]);
  const words = ask('g').match(/.{8}/g)!;
  expect(words.slice(28).map((word) => parseInt(word, 16))).toEqual([
    0x47ff_fffc,
    0,
    0,
    0,
    RAM,
    0,
    RAM + 256,
    0x1000_0000,
    0,
    5,
    0,
  ]);
  words[2] = 'fffffffe';
  expect([ask(`G${words.join('')}`), machine.registers[2]]).toEqual(['OK', -2]);
  expect([ask('p27'), ask('P1=12'), ask(`G${words.join('')}00000000`)]).toEqual([
    'E16',
    'E16',
    'E16',
  ]);
});

test('memory takes binary data, in SDRAM, flash and devices', () => {
  const { ask, machine } = open();
  expect([ask('X40000101,0:'), ask('X40000101,5:}\x03}\x04}]\xff\x03')]).toEqual(['OK', 'OK']);
  expect(ask('mc0000100,7')).toBe('0023247dff0300');
  expect([ask('M860000,2:1234'), ask('m860000,3')]).toEqual(['OK', '1234ff']);
  expect([ask('Me0001004,4:00000002'), machine.sysctl.leds]).toEqual(['OK', 2]);
  expect(ask('mffffffffe000107c,4')).toBe('13004d31');
  expect(ask('m40000000,ffffffff')).toHaveLength(PACKET_SIZE);
  expect([ask('M40000000,4:12'), ask('m40000000'), ask('Z2,40000000,0')]).toEqual([
    'E16',
    'E16',
    'E16',
  ]);
});

test('monitor commands answer in text', () => {
  const { say, machine } = open();
  const monitor = (line: string) =>
    Buffer.from(
      /\$O(\w+)#/.exec(say(framePacket(`qRcmd,${Buffer.from(line).toString('hex')}`)))![1],
      'hex',
    ).toString();
  expect(monitor('device tmu')).toContain('0xe0007048  0x0000003f  TMU.alpha\n');
  expect([monitor('uart hi'), machine.uart.backlog]).toEqual(['sent\n', 2]);
  expect(monitor('key Nope')).toContain('no key "Nope"');
  expect(monitor('what')).toContain('faults on|off');
});

const number = fc
  .oneof(
    fc.nat(40),
    fc.nat(64).map((at) => RAM + at),
    fc.nat(0xffff).map((at) => 0xe000_0000 + at),
    fc.maxSafeNat(),
    fc.integer(),
  )
  .map((value) => value.toString(16));
const bytes = fc.uint8Array({ maxLength: 12 }).map((data) => Buffer.from(data));
const junk = bytes.map((data) => data.toString('latin1'));
const packet = fc.oneof(
  fc.constantFrom('g', 'c', 's', 'bs', 'bc', '?', 'D', 'vCont;s:1;c', 'qRcmd,7265736574'),
  fc
    .tuple(fc.constantFrom('m', 'Z0,', 'z0,', 'Z2,', 'Z3,', 'z4,', 'Z9,'), number, number)
    .map(([kind, a, b]) => `${kind}${a},${b}`),
  fc
    .tuple(fc.constantFrom('p', 'c', 's', 'C05;', 'qRcmd,', 'G'), number)
    .map((parts) => parts.join('')),
  fc.tuple(number, number).map(([index, value]) => `P${index}=${value.padStart(8, '0')}`),
  fc
    .tuple(number, bytes)
    .map(([at, data]) => `M${at},${data.length.toString(16)}:${data.toString('hex')}`),
  fc.tuple(fc.constantFrom(...'GmMpPXZzqQvHT'), junk).map((parts) => parts.join('')),
);

test('after any packets and noise, the stub has sent only whole packets and still answers', () => {
  const traffic = fc.oneof(
    { weight: 8, arbitrary: packet.map(framePacket) },
    { weight: 1, arbitrary: junk },
  );
  fc.assert(
    fc.property(fc.array(traffic, { minLength: 40, maxLength: 80 }), (pieces) => {
      const { say, ask } = open();
      for (const piece of pieces) expect(say(piece)).toMatch(/^([+-]|\$[^$#*}]*#[\da-f]{2})*$/);
      expect(ask('g')).toMatch(/^[\da-f]{312}$/);
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 10) },
  );
});
