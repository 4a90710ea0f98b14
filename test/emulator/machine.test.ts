import { Csr, Opcode } from '../../src/emulator/cpu/isa';
import { type Engine } from '../../src/emulator/device';
import { Machine, type Warning } from '../../src/emulator/machine';
import { asm, assemble, print, RAM, startProgram } from '../support/lm32';

const SYSCTL = 0xe000_1000;

test('SDRAM answers in the shadow, and a write to the flush window changes nothing', () => {
  const machine = new Machine();
  machine.writeBytes(RAM + 1, [1, 2, 3, 4]);
  machine.write32(0xc800_0000, 0xffff_ffff);
  expect(machine.read32(0xc000_0000)).toBe(0x0001_0203);
  expect([...machine.readBytes(0xc000_0003, 3)]).toEqual([3, 4, 0]);
});

test('bad options and run lengths are refused', () => {
  expect(() => new Machine({ engine: 'fast' as Engine })).toThrow('unknown engine "fast"');
  expect(() => new Machine().run(NaN)).toThrow('cannot run for NaN cycles');
});

describe.each<Engine>(['jit', 'interpreter'])('%s', (engine) => {
  test('stop ends a run at the instruction that caused it', () => {
    const machine = startProgram(new Machine({ engine }), [print('ab'), asm.halt]);
    machine.uart.onTransmit = () => machine.stop();
    machine.run(1e6);
    expect(machine.pc).toBe(RAM + 16);
  });

  test('a write to the identity register restarts the BIOS in flash and keeps SDRAM', () => {
    const machine = new Machine({ engine });
    const count = [
      asm.constant(1, RAM),
      asm.imm(Opcode.lw, 2, 1, 0),
      asm.imm(Opcode.addi, 2, 2, 1),
      asm.imm(Opcode.sw, 2, 1, 0),
    ];
    const reset = [asm.constant(1, SYSCTL), asm.imm(Opcode.sw, 0, 1, 0x7c), asm.halt];
    machine.flash.load(assemble([...count, ...reset]), 0x86_0000);
    let resets = 0;
    machine.onReset = () => ++resets === 300 && machine.stop();
    machine.powerOn();
    machine.run(1e6);
    expect(machine.read32(RAM)).toBe(300);
    expect(machine.hpdmc.isReady).toBe(false);
  });

  test('hot code in flash follows a new image', () => {
    const machine = new Machine({ engine });
    for (const step of [1, 2]) {
      machine.flash.load(assemble([asm.imm(Opcode.addi, 1, 1, step), asm.jump(-1)]), 0x86_0000);
      machine.registers[1] = 0;
      machine.powerOn();
      machine.run(30_000);
      expect(machine.registers[1]).toBe(10_000 * step);
    }
  });

  test.each([
    ['load', asm.imm(Opcode.lw, 3, 0, 16), 4],
    ['store', asm.imm(Opcode.sw, 3, 0, 16), 4],
    ['jump', asm.op(Opcode.b, 0, 0), 2],
  ])('once enabled, a %s through a null pointer is a bus error', (_, fault, vector) => {
    const machine = new Machine({ engine });
    machine.writeBytes(RAM, assemble(new Array(64).fill(asm.halt)));
    const enable = [
      asm.constant(1, SYSCTL),
      asm.imm(Opcode.ori, 2, 0, 2),
      asm.imm(Opcode.sw, 2, 1, 0x54),
    ];
    startProgram(
      machine,
      [asm.constant(1, RAM), asm.wcsr(Csr.EBA, 1), ...enable, fault, asm.halt],
      RAM + 0x100,
    );
    machine.run(1000);
    expect(machine.pc).toBe(RAM + 32 * vector);
  });

  test('audio DMA outside SDRAM is reported once, with the PC and the address', () => {
    const machine = startProgram(new Machine({ engine }), [asm.halt]);
    const warnings: Warning[] = [];
    machine.onWarning = (warning) => warnings.push(warning);
    machine.writeBytes(0xe000_5020, assemble([1, 0x1234_0000, 4000]));
    machine.run(2e6);
    expect(warnings).toEqual([{ cause: 'audio DMA outside SDRAM', pc: RAM, address: 0x1234_0000 }]);
  });
});
