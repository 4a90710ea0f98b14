// Usage: node compile-kernel.mjs ENTRY MEMORY_BASE. Prints the WebAssembly module.
// Plain JavaScript in a process of its own: under tsx, loading the compiler takes ten times as long.
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** Static data goes to the unit's own area of the board's memory, which starts as zeros. */
async function compile(entry, memoryBase) {
  const files = new Map();
  const { error, stderr } = await asc.main(
    [
      ...[entry, '--outFile', 'out.wasm', '--enable', 'simd', '--disableWarning', '112'],
      ...['--runtime', 'stub', '--noAssert', '--importMemory', '--noExportMemory'],
      ...['--zeroFilledMemory', '--memoryBase', memoryBase],
    ],
    { writeFile: (name, contents) => files.set(name, contents) },
  );
  if (!error) return files.get('out.wasm');
  console.error(stderr.toString());
  process.exit(1);
}

/**
 * Inlines every function that has no loop, and no other. The engine inlines nothing itself, and
 * moves a hot function to its optimising compiler only between calls.
 */
function optimise(binary) {
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt } = binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setZeroFilledMemory(true);
  binaryen.setFlexibleInlineMaxSize(2000);
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}

const [entry, memoryBase] = process.argv.slice(2);
process.stdout.write(optimise(await compile(entry, memoryBase)));
