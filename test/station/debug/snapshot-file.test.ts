import { runInNewContext } from 'node:vm';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Opcode } from '../../../src/emulator/cpu/isa';
import { busyBoard } from '../../emulator/debug/busy-board';
import { builtLibrary } from '../../support/built-library';
import { asm } from '../../support/lm32';
import { withOneLeafChanged } from '../../support/mutations';

const { Machine, SnapshotError, takeSnapshot, restoreSnapshot, encodeSnapshot, decodeSnapshot } =
  builtLibrary;
const HEADER = 10;

function sample(model: 'fast' | 'detailed') {
  const machine = busyBoard({ model }, [asm.imm(Opcode.addi, 1, 1, 1), asm.jump(-1)], 3000);
  machine.run(20_000);
  return takeSnapshot(machine);
}
const file = Buffer.from(encodeSnapshot(sample('fast')));

/** Either the file is refused with a cause, or the board runs on from it for the time asked. */
function expectRefusedOrRunning(bytes: Uint8Array) {
  runInNewContext('open(bytes)', { open, bytes }, { timeout: 40_000 });
}

function open(bytes: Uint8Array) {
  let machine: InstanceType<typeof Machine>;
  try {
    const snapshot = decodeSnapshot(bytes);
    machine = new Machine(snapshot.options);
    restoreSnapshot(machine, snapshot);
  } catch (error) {
    if (error instanceof SnapshotError) return;
    throw error;
  }
  const start = machine.cycles;
  machine.run(100_000);
  expect(Math.abs(machine.cycles - start - 100_000)).toBeLessThan(1 << 21);
}

test('a file that is cut short, altered, foreign or newer says so', () => {
  const altered = (at: number, byte: number) => Buffer.from(file).fill(byte, at, at + 1);
  expect(() => decodeSnapshot(file.subarray(0, -9))).toThrow('damaged or cut short');
  expect(() => decodeSnapshot(altered(500, ~file[500]))).toThrow('damaged or cut short');
  expect(() => decodeSnapshot(altered(0, 0))).toThrow('not a Mistdeck snapshot');
  expect(() => decodeSnapshot(altered(9, 2))).toThrow('written by a newer Mistdeck');
});

test("a value that would make a device's work endless is refused with its place", () => {
  const snapshot = decodeSnapshot(file);
  const pfpu = { ...(snapshot.parts.pfpu as object), lastRow: 2 ** 31 };
  const bytes = encodeSnapshot({ ...snapshot, parts: { ...snapshot.parts, pfpu } });
  expect(() => decodeSnapshot(bytes)).toThrow(/parts\.pfpu\.lastRow.*no board could hold/);
});

const settings = { numRuns: Number(process.env.PROPERTY_RUNS ?? 8), endOnFailure: true };

test('any bytes changed under a good checksum', () => {
  const packed = gunzipSync(file.subarray(HEADER));
  const fieldNames = [...packed.toString('latin1').matchAll(/[a-z][a-zA-Z]{3,}/g)].map(
    ({ index }) => index,
  );
  const edit = fc.tuple(fc.constantFrom(...fieldNames), fc.nat(16), fc.nat(255));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const copy = Buffer.from(packed);
      for (const [at, offset, byte] of edits) copy[at + offset] = byte;
      expectRefusedOrRunning(
        Buffer.concat([file.subarray(0, HEADER), gzipSync(copy, { level: 1 })]),
      );
    }),
    settings,
  );
});

test.each(['fast', 'detailed'] as const)('any one value changed, in the %s model', (model) => {
  const { memory, parts, ...rest } = sample(model);
  // The flash's 256 erased blocks would get most of the changes.
  const { blocks, ...flash } = parts.flash as { blocks: unknown[] };
  const changed = withOneLeafChanged({
    ...rest,
    parts: { ...parts, flash: { ...flash, blocks: blocks.slice(0, 8) } },
  });
  fc.assert(
    fc.property(changed, (content) =>
      expectRefusedOrRunning(encodeSnapshot({ ...(content as typeof rest), memory } as never)),
    ),
    settings,
  );
});
