import fc from 'fast-check';
import { Exception } from '../../../src/emulator/cpu/core';
import { Csr, decode, Opcode } from '../../../src/emulator/cpu/isa';
import type { Watchpoint } from '../../../src/emulator/cpu/traps';
import { Debugger } from '../../../src/emulator/debug/debugger';
import type { Motion } from '../../../src/emulator/debug/stops';
import { diskInMemory } from '../../../src/emulator/devices/memory-card/disk';
import { Machine } from '../../../src/emulator/machine';
import { readFirmware } from '../../../src/station/firmware/stock-flash';
import { asm, assemble, RAM, startProgram } from '../../support/lm32';
import { CODE, DATA, HANDLERS, randomProgram, TIMER } from '../cpu/random-programs';
import { busyBoard, observe } from './busy-board';

function go(target: Debugger, motion: Motion, end = Infinity) {
  target.resume(motion);
  while (!target.stop && target.machine.cycles < end)
    target.advance(Math.min(50_000, end - target.machine.cycles));
  const { stop } = target;
  target.pause();
  return stop;
}

/** Every stop, found by looking at each instruction of a machine with no debugger. */
function expectedStops(machine: Machine, breakpoint: number, watch: Watchpoint, end: number) {
  const stops: { reason: string; before: number; after: number }[] = [];
  const { core } = machine.system.cpu;
  while (machine.cycles < end) {
    const { definition, first, immediate } = decode(machine.read32(machine.pc));
    const reasons = machine.pc === breakpoint ? ['breakpoint'] : [];
    if ('width' in definition && [definition.kind, 'access'].includes(watch.on)) {
      const start = (machine.registers[first] + immediate) & 0x7fff_ffff & -definition.width;
      const watched = watch.address & 0x7fff_ffff;
      if (start < watched + watch.length && watched < start + definition.width)
        reasons.push('watchpoint');
    }
    const [before, runs] = [machine.cycles, !core.interruptDue];
    machine.run(machine.system.state.overshoot + 1);
    if (runs && reasons.length)
      stops.push({ reason: reasons.join(), before, after: machine.cycles });
  }
  return stops;
}

const watchpoint = fc.record({
  address: fc.oneof(
    fc.nat(63).map((at) => DATA + at),
    fc.constant(TIMER + 8),
  ),
  length: fc.integer({ min: 1, max: 9 }),
  on: fc.constantFrom('load' as const, 'store' as const, 'access' as const),
});

test('with the JIT on, it stops wherever a trap applies and changes no result', () => {
  let [stopsSeen, compilations] = [0, 0];
  fc.assert(
    fc.property(
      randomProgram,
      fc.integer({ min: 13, max: 40 }),
      watchpoint,
      (program, word, watch) => {
        const [breakpoint, end] = [CODE + 4 * word, 12_000];
        const plain = busyBoard({ engine: 'interpreter' }, program, 2500);
        const expected = expectedStops(plain, breakpoint, watch, end);
        const machine = busyBoard({ engine: 'jit' }, program, 2500, Machine);
        const target = new Debugger(machine);
        target.stopsAtFaults = false;
        target.setTraps([breakpoint], [watch]);

        const found: string[] = [];
        for (let stop; (stop = go(target, 'continue', end)) && machine.cycles < end;)
          found.push(`${stop.reason} ${machine.cycles}`);
        const forward = expected.flatMap(({ reason, before }) =>
          reason.split(',').map((each) => `${each} ${before}`),
        );
        expect(found).toEqual(forward);
        expect(observe(machine)).toEqual(observe(plain));

        const backward = expected.flatMap(({ reason, before, after }) =>
          reason.split(',').map((each) => `${each} ${each === 'breakpoint' ? before : after}`),
        );
        for (const wanted of [...backward.reverse(), 'startOfHistory 0'].slice(0, 3))
          expect(`${go(target, 'reverseContinue')?.reason} ${machine.cycles}`).toBe(wanted);
        stopsSeen += found.length;
        compilations += machine.system.cpu.jit!.compilations;
      },
    ),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 12), endOnFailure: true },
  );
  expect(Math.min(stopsSeen, compilations)).toBeGreaterThan(12);
});

test('steps go over interrupts, and steps back retrace them', () => {
  const loop = [asm.imm(Opcode.addi, 1, 1, 1), asm.op(Opcode.divu, 2, 1, 1), asm.jump(-2)];
  const machine = new Machine();
  machine.writeBytes(RAM, assemble([HANDLERS]));
  Object.assign(machine.system.cpu.core.state, { eba: RAM, im: 4, ie: 1 });
  machine.write32(TIMER + 4, 90);
  machine.write32(TIMER, 3);
  const target = new Debugger(startProgram(machine, loop, CODE));
  const place = () => [machine.pc, machine.registers[1], machine.cycles];
  const visited = Array.from({ length: 18 }, () => {
    const before = place();
    go(target, 'step');
    return before;
  });
  expect(visited.map(([pc]) => pc)).toEqual(visited.map((_, at) => CODE + 4 * (at % 3)));
  expect(machine.registers[19]).not.toBe(0);
  for (const [pc, count] of visited.reverse()) {
    expect(go(target, 'reverseStep')).toEqual({ reason: 'step' });
    expect(place().slice(0, 2)).toEqual([pc, count]);
  }
  expect(go(target, 'reverseStep')).toEqual({ reason: 'startOfHistory' });
});

test("a replay repeats the host's input, and the host hears nothing twice", () => {
  const machine = busyBoard({}, [asm.imm(Opcode.addi, 1, 1, 1), asm.jump(-1)], 3000, Machine);
  let [heard, noise] = [0, 1];
  machine.midi.onTransmit = () => machine.dmxIn.receive([++heard]);
  machine.ac97.input = (samples) => samples.fill(noise++);
  const target = new Debugger(machine);
  const ends = [200_000, 400_000, 600_000];
  const states = ends.map((end) => {
    machine.uart.receive([end & 0xff]);
    machine.ethernet.receive(new Uint8Array(70).fill(end / 10_000));
    go(target, 'continue', end);
    return observe(machine).memory + machine.registers.join();
  });
  const [heardOnce, waiting] = [heard, machine.uart.backlog];
  expect([heard > 0, noise > 1]).toEqual([true, true]);

  go(target, 'reverseContinue');
  expect(machine.cycles).toBe(0);
  machine.uart.receive([1, 2, 3]);
  go(target, 'continue', ends[2]);
  expect(observe(machine).memory + machine.registers.join()).toBe(states[2]);
  expect([heard, machine.uart.backlog]).toEqual([heardOnce, waiting + 3]);
});

test('a replay reads from the card what it held at the time', () => {
  const [machine, image] = [new Machine(), new Uint8Array(1 << 20).fill(0x55)];
  machine.memoryCard.insert(diskInMemory(image));
  machine.writeBytes(RAM, readFirmware('examples/card'));
  machine.start(RAM);
  const target = new Debugger(machine);
  const memory = () =>
    Buffer.concat([RAM, RAM + 0x7f0_0000].map((at) => machine.readBytes(at, 1 << 20)));
  go(target, 'continue', 8e6);
  const first = memory();
  expect(first.includes(Buffer.alloc(64, 0x55))).toBe(true);
  image.fill(0xaa);
  go(target, 'reverseContinue');
  go(target, 'continue', 8e6);
  expect(memory().equals(first)).toBe(true);
});

test('a change in the past replaces the future, and is itself replayed', () => {
  const machine = startProgram(new Machine(), [asm.op(Opcode.add, 1, 1, 2), asm.jump(-1)]);
  const target = new Debugger(machine);
  go(target, 'continue', 300);
  go(target, 'reverseContinue');
  go(target, 'continue', 150);
  target.change(() => (machine.registers[2] = 2));
  expect(target.history.present).toBe(150);
  for (let turn = 0; turn < 2; turn++) {
    go(target, 'continue', 300);
    expect(machine.registers[1]).toBe(100);
    go(target, 'reverseContinue');
  }
});

test('a breakpoint far back is found through thinned checkpoints, and idle loops are still skipped', () => {
  const machine = startProgram(new Machine(), [
    asm.imm(Opcode.addi, 1, 1, 1),
    asm.wcsr(Csr.IE, 0),
    asm.halt,
  ]);
  const target = new Debugger(machine);
  target.setTraps([RAM + 0x100]);
  target.resume('continue');
  while (machine.cycles < 45 * 20e6) target.advance(20e6);
  target.setTraps([RAM + 4]);
  expect([go(target, 'reverseContinue'), machine.cycles]).toEqual([{ reason: 'breakpoint' }, 1]);
});

test.each([
  ['a division by zero', asm.op(Opcode.divu, 1, 1, 0), Exception.divideByZero],
  ['a load through a null pointer', asm.imm(Opcode.lw, 1, 0, 4), Exception.dataBusError],
  ['a call through a null pointer', asm.op(Opcode.call, 0, 0), Exception.instructionBusError],
])('%s stops at its instruction, and then goes to its handler', (_, word, exception) => {
  const machine = startProgram(
    new Machine(),
    [asm.imm(Opcode.addi, 1, 1, 1), word, asm.halt],
    CODE,
  );
  machine.system.cpu.core.state.eba = RAM;
  machine.write32(0xe000_1054, 2);
  const target = new Debugger(machine);
  target.setTraps([RAM + 32 * exception]);
  expect([go(target, 'continue'), machine.pc]).toEqual([{ reason: 'fault', exception }, CODE + 4]);
  expect(go(target, 'continue')).toEqual({ reason: 'breakpoint' });
});
