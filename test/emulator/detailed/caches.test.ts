import { loadTmuJob, runTmuJob, TARGET, TEXTURE } from '../../../bench/accelerators/tmu-job';
import { Csr, Opcode } from '../../../src/emulator/cpu/isa';
import { Machine, type Warning } from '../../../src/emulator/machine';
import { asm, RAM, startProgram } from '../../support/lm32';

const CODE = RAM + 0x80_2000;
const DATA = RAM + 0x90_0000;
const UNCACHED = 0x8000_0000;
const FLUSH = 0x8800_0000;

const load = (register: number, address: number, opcode = Opcode.lw) => [
  ...asm.constant(1, address),
  asm.imm(opcode, register, 1, 0),
];
const store = (address: number, value: number, opcode = Opcode.sw) => [
  ...asm.constant(1, address),
  ...asm.constant(2, value),
  asm.imm(opcode, 2, 1, 0),
];

function board() {
  const machine = new Machine({ model: 'detailed' });
  const warnings: Warning[] = [];
  machine.onWarning = (warning) => warnings.push(warning);
  machine.writeBytes(TEXTURE, new Uint8Array(64).fill(0x11));
  return {
    machine,
    warnings,
    execute(...words: (number | number[])[]) {
      startProgram(machine, [...words, asm.halt], CODE).run(5000);
    },
    /** The TMU copies one burst from TEXTURE to TARGET. */
    copy() {
      const sizes = { meshColumns: 1, meshRows: 1, rectangleHeight: 1 };
      loadTmuJob(machine, { ...sizes, vertex: (x) => [1024 * x, 0] });
      runTmuJob(machine);
    },
  };
}

test('the data cache keeps an old value until it is invalidated', () => {
  const { machine, warnings, execute } = board();
  execute(
    load(3, DATA),
    store(DATA + UNCACHED, 7),
    load(4, DATA),
    asm.wcsr(Csr.DCC, 0),
    load(5, DATA),
  );
  expect([...machine.registers.subarray(3, 6)]).toEqual([0, 0, 7]);
  expect(warnings).toEqual([
    { cause: expect.stringMatching(/^stale read: the data cache/), pc: CODE + 40, address: DATA },
  ]);
});

test('stores of every width go through the data cache', () => {
  const { machine, warnings, execute } = board();
  const stores = [
    store(DATA, 0x11223344),
    store(DATA + 1, 0xaa, Opcode.sb),
    store(DATA + 2, 0xbbcc, Opcode.sh),
  ];
  execute(load(3, DATA), ...stores, load(3, DATA), load(4, DATA + 2, Opcode.lb));
  expect([machine.registers[3], machine.registers[4]]).toEqual([0x11aabbcc, 0xbb - 256]);
  expect([machine.read32(DATA), warnings]).toEqual([0x11aabbcc, []]);
});

test('code that was overwritten still runs from the code cache', () => {
  const { machine, warnings, execute } = board();
  const subroutine = CODE + 0x400;
  startProgram(machine, [asm.imm(Opcode.addi, 5, 5, 1), asm.ret], subroutine);
  const call = [...asm.constant(6, subroutine), asm.op(Opcode.call, 0, 6)];
  execute(
    call,
    store(subroutine, asm.imm(Opcode.addi, 5, 5, 100)),
    call,
    asm.wcsr(Csr.ICC, 0),
    call,
  );
  expect(machine.registers[5]).toBe(102);
  expect(warnings.map(({ cause, address }) => [cause.split(':')[0], address])).toEqual([
    ['stale instruction', subroutine],
  ]);
});

test('the TMU sees what the CPU wrote only after a flush', () => {
  const { machine, warnings, execute, copy } = board();
  execute(store(TEXTURE, 0x22223333));
  copy();
  expect(machine.read32(TARGET)).toBe(0x11111111);
  expect(warnings).toMatchObject([
    { cause: expect.stringMatching(/^stale read by the TMU/), address: TEXTURE },
  ]);
  execute(store(TEXTURE + FLUSH, 0));
  copy();
  expect([machine.read32(TARGET), warnings.length]).toEqual([0x22223333, 1]);
});

test('a clean L2 line hides what the TMU drew until it is flushed', () => {
  const { machine, warnings, execute, copy } = board();
  execute(load(3, TARGET + UNCACHED));
  copy();
  execute(load(4, TARGET + UNCACHED), store(TARGET + FLUSH, 0), load(5, TARGET + UNCACHED));
  expect([machine.registers[4], machine.registers[5]]).toEqual([0, 0x11111111]);
  expect(warnings.map(({ cause }) => cause)).toEqual([
    expect.stringMatching(/^stale read: the L2/),
  ]);
});

test('a dirty L2 line is written back over what the TMU drew, and blames the store', () => {
  const { machine, warnings, execute, copy } = board();
  execute(store(TARGET, 5));
  copy();
  execute(store(TARGET + FLUSH, 0));
  expect([machine.read32(TARGET), machine.read32(TARGET + 4)]).toEqual([5, 0]);
  expect(warnings).toEqual([
    { cause: expect.stringMatching(/^lost write/), pc: CODE + 16, address: TARGET },
  ]);
});

test("the host's writes leave nothing stale", () => {
  const { machine, warnings, execute, copy } = board();
  execute(load(3, TEXTURE), store(TEXTURE, 1));
  machine.write32(TEXTURE, 0x44445555);
  copy();
  execute(load(3, TEXTURE));
  expect([machine.registers[3], machine.read32(TARGET), warnings]).toEqual([
    0x44445555,
    0x44445555,
    [],
  ]);
});

test('a miss costs more the further it goes, and a hit costs what the fast model says', () => {
  const cyclesOfLoad = (machine: Machine, address: number) => {
    startProgram(machine, [asm.imm(Opcode.lw, 3, 1, 0), asm.halt], CODE).registers[1] =
      DATA + 0x800;
    machine.run(1000);
    machine.start(CODE);
    machine.registers[1] = address;
    const before = machine.cycles;
    while (machine.pc === CODE) machine.run(1);
    return machine.cycles - before;
  };
  const { machine } = board();
  const [sdram, l2, l1] = [DATA, DATA + 16, DATA + 20].map((at) => cyclesOfLoad(machine, at));
  expect(l1).toBe(cyclesOfLoad(new Machine(), DATA));
  expect(l2).toBeGreaterThan(l1 + 4);
  expect(sdram).toBeGreaterThan(l2 + 8);
});
