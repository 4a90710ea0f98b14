// The PFPU's speed in emulated cycles, on programs with a new operation in nearly every word.
import { BOARD_HZ } from '../src/emulator/clock';
import { Machine } from '../src/emulator/machine';
import { encode, floatToBits, Opcode, OPERATIONS, REGISTER_COUNT } from '../src/emulator/pfpu/isa';
import { PFPU_BASE } from '../src/emulator/pfpu/pfpu';
import * as Reg from '../src/emulator/pfpu/registers';
import { bestTimes } from './accelerators/best-time';

const { FADD, FSUB, FMUL, F2I, I2F, SIN, ABOVE, TSIGN, QUAKE } = Opcode;
/** Mostly arithmetic, as in a patch's equations. */
const MIX = [FMUL, FMUL, FADD, FMUL, FSUB, FADD, FMUL, F2I, SIN, FADD, QUAKE, FMUL, ABOVE, TSIGN];
const ACCUMULATOR = 3;
const FIRST_RESULT = 8;

/** How much of a program depends on the vertex before. */
type Carry = 'nothing' | 'a sum' | 'everything';

/** Each result feeds a later operation, and all of them depend on the vertex, so none can be left out. */
function makeProgram(operations: number, carry: Carry, variant: number): number[] {
  const words: { opcode?: Opcode; a?: number; b?: number; destination?: number }[] = [];
  /** Results that nothing has read yet. */
  const waiting: { register: number; readyAt: number }[] = [];
  let pc = 0;
  let issued = 0;

  function issue(opcode: Opcode, a: number, b: number, into?: number): number {
    const { latency } = OPERATIONS[opcode];
    while (words[pc + latency]?.destination) pc++;
    const register = into ?? FIRST_RESULT + (issued++ % (REGISTER_COUNT - FIRST_RESULT));
    words[pc] = { ...words[pc], opcode, a, b };
    words[pc + latency] = { ...words[pc + latency], destination: register };
    waiting.push({ register, readyAt: ++pc + latency });
    return register;
  }

  function take(): number {
    const [{ register, readyAt }] = waiting.splice(0, 1);
    pc = Math.max(pc, readyAt);
    return register;
  }

  if (carry === 'a sum') issue(FADD, ACCUMULATOR, 4, ACCUMULATOR);
  if (carry === 'everything') issue(FADD, ACCUMULATOR, 4);
  while (waiting.length < 8) issue(I2F, waiting.length % 2, 0);
  for (let count = 0, previous = 4; count < operations; count++) {
    const a = take();
    issue(MIX[(count + variant) % MIX.length], a, previous);
    previous = a;
  }
  while (waiting.length > 1) issue(FADD, take(), take());
  issue(FMUL, take(), 5, carry === 'everything' ? ACCUMULATOR : 6);
  const result = take();
  words[pc] = { opcode: Opcode.VECTOUT, a: result, b: result };
  words[pc + 1] = {};
  return Array.from(words, (word) => encode(word ?? {}));
}

interface Workload {
  name: string;
  /** Vertices along each side. */
  side: number;
  programs: number[][];
  /** Runs of each program once it is loaded; 1 by default. */
  repeats?: number;
}

const WORKLOADS: Workload[] = [
  { name: 'short program, 33x33', side: 33, programs: [makeProgram(40, 'nothing', 0)] },
  { name: 'long program, 33x33', side: 33, programs: [makeProgram(300, 'nothing', 0)] },
  { name: 'long program, 65x65', side: 65, programs: [makeProgram(300, 'nothing', 0)] },
  { name: 'a sum carried along', side: 33, programs: [makeProgram(300, 'a sum', 0)] },
  { name: 'everything carried', side: 33, programs: [makeProgram(300, 'everything', 0)] },
  {
    name: '14 programs in turn',
    side: 33,
    programs: MIX.map((_, variant) => makeProgram(300, 'nothing', variant)),
  },
  { name: 'one vertex at a time', side: 1, repeats: 500, programs: [makeProgram(100, 'a sum', 0)] },
];

/** Loading the program and the registers is part of the work, as it is for firmware. */
function prepare(machine: Machine, { side, programs, repeats = 1 }: Workload): () => void {
  const write = (offset: number, value: number): void => machine.write32(PFPU_BASE + offset, value);
  write(Reg.PFPU_MESHBASE, 0x4000_0000);
  write(Reg.PFPU_HMESHLAST, side - 1);
  write(Reg.PFPU_VMESHLAST, side - 1);
  return () => {
    for (const program of programs) {
      program.forEach((word, pc) => write(Reg.PFPU_CODEBASE + 4 * pc, word));
      for (let register = 2; register < FIRST_RESULT; register++)
        write(Reg.PFPU_DREGBASE + 4 * register, floatToBits(0.37 * register));
      for (let run = 0; run < repeats; run++) {
        write(Reg.PFPU_CTL, Reg.PFPU_CTL_START);
        while (machine.pfpu.state.busy) machine.run(1_000_000);
      }
    }
  };
}

export async function benchPfpu(): Promise<void> {
  const [plain, fast] = [new Machine({ engine: 'interpreter' }), new Machine({ engine: 'jit' })];
  const table: Record<string, object> = {};
  for (const workload of WORKLOADS) {
    const run = prepare(fast, workload);
    const before = fast.pfpu.busyCycles;
    run();
    const cycles = fast.pfpu.busyCycles - before;
    const [seconds, interpreted] = await bestTimes(run, prepare(plain, workload));
    table[workload.name] = {
      words: workload.programs[0].length,
      'Mcycles/s': Math.round(cycles / seconds / 1e6),
      'x interpreter': Number((interpreted / seconds).toFixed(1)),
      'x real board': Number((cycles / seconds / BOARD_HZ).toFixed(1)),
    };
  }
  console.log('PFPU, in CPU time, beside its interpreter and the real board.');
  console.table(table);
}
