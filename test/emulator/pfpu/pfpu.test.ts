import { Irq } from '../../../src/emulator/interrupts';
import { cyclesPerVertex, floatToBits, Opcode } from '../../../src/emulator/pfpu/isa';
import { PFPU_BASE } from '../../../src/emulator/pfpu/pfpu';
import * as Reg from '../../../src/emulator/pfpu/registers';
import { MESH, type Program, Rig } from './rig';

const SUM: Program = [
  { opcode: Opcode.FADD, a: 3, b: 4 },
  ...[{}, {}, {}, {}],
  { destination: 3 },
  { opcode: Opcode.VECTOUT, a: 3, b: 0 },
];
const VERTEX_CYCLES = cyclesPerVertex(6);

describe.each(['interpreter', 'jit'] as const)('the PFPU, on the %s', (engine) => {
  let rig: Rig;
  const interrupted = () => ((rig.machine.system.interrupts.pending >> Irq.pfpu) & 1) === 1;

  beforeEach(() => {
    rig = new Rig(engine);
    rig.load(SUM);
    rig.setRegisters(3, [0, floatToBits(1)]);
  });

  it('stays busy for every vertex, then interrupts', () => {
    rig.start(20, 20);
    rig.machine.run(400 * VERTEX_CYCLES - 1);
    expect([rig.read(Reg.PFPU_CTL), interrupted()]).toEqual([1, false]);
    rig.machine.run(1);
    expect([rig.read(Reg.PFPU_CTL), interrupted()]).toEqual([0, true]);
    expect(rig.machine.read32(MESH + 19 * 1024 + 19 * 8)).toBe(floatToBits(400));
    expect(rig.warnings).toEqual([]);
  });

  it('shows its progress while busy', () => {
    rig.start(4, 4);
    rig.machine.run(6 * VERTEX_CYCLES + 2);
    const status = [Reg.PFPU_VERTICES, Reg.PFPU_LASTDMA, Reg.PFPU_PC].map((at) => rig.read(at));
    expect(status).toEqual([6, MESH + 1024 + 8 + 4, 2]);
    expect(rig.machine.system.bus.isVolatile(PFPU_BASE + Reg.PFPU_VERTICES)).toBe(true);
  });

  it('ignores a second start, but clears its counters', () => {
    rig.start(4, 4);
    rig.machine.run(6 * VERTEX_CYCLES);
    rig.start(4, 4);
    rig.machine.run(10 * VERTEX_CYCLES);
    expect([rig.read(Reg.PFPU_CTL), rig.read(Reg.PFPU_VERTICES)]).toEqual([0, 10]);
    expect(rig.read(Reg.PFPU_DREGBASE + 4 * 3)).toBe(floatToBits(16));
  });

  it('refuses code and registers while busy, with a warning', () => {
    rig.start(1, 1);
    rig.setRegisters(4, [7]);
    rig.load([{}]);
    rig.machine.run(VERTEX_CYCLES);
    expect(rig.run(1, 1).registers[3]).toBe(floatToBits(2));
    expect(rig.warnings).toEqual(['PFPU loaded while busy']);
  });

  it('runs a changed program, however hot the old one was', () => {
    rig.run(32, 32);
    rig.load([{ opcode: Opcode.FSUB, a: 3, b: 4 }]);
    expect(rig.run(32, 31).registers[3]).toBe(floatToBits(32));
  });

  it('runs the program that a restore put in its memory', () => {
    rig.run(32, 32);
    rig.machine.pfpu.state.program[0] += (Opcode.FSUB - Opcode.FADD) << 7;
    rig.machine.pfpu.afterRestore();
    expect(rig.run(32, 31).registers[3]).toBe(floatToBits(32));
  });

  it('stays busy until reset on a program with no VECTOUT', () => {
    rig.load(SUM.map(() => ({})));
    rig.start(128, 128);
    rig.machine.run(1e9);
    expect([rig.read(Reg.PFPU_CTL), interrupted()]).toEqual([1, false]);
    expect(rig.warnings).toEqual(['PFPU program has no VECTOUT and never ends']);
    rig.machine.pfpu.reset();
    expect([rig.read(Reg.PFPU_CTL), rig.read(Reg.PFPU_VERTICES)]).toEqual([0, 0]);
  });

  it.each([0, PFPU_BASE, 0xffff_fff8])('drops DMA to address %d, with one warning', (address) => {
    expect(rig.run(32, 32, address).status.slice(0, 2)).toEqual([0, address]);
    expect(rig.warnings).toEqual(['PFPU DMA write outside SDRAM']);
  });

  it('reports stores over compiled code', () => {
    const { sdram } = rig.machine.system;
    sdram.onCodeWrite = jest.fn();
    sdram.codeMap[(~(MESH + 5 * 1024) & 0x7ff_ffff) >> 6] = 1;
    rig.run(32, 32);
    expect(sdram.onCodeWrite).toHaveBeenCalled();
  });
});
