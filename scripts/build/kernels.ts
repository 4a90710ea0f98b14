// Turns the AssemblyScript kernels of the accelerators into modules that the emulator imports.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HostArea } from '../../src/emulator/memory/layout';
import { hashFiles, ROOT } from './source-hash';

const UNITS = { tmu: HostArea.tmu, pfpu: HostArea.pfpu, 'texture-core': HostArea.textureCore };
const COMPILER = 'scripts/build/compile-kernel.mjs';

/** Does nothing for a unit whose sources have not changed. */
export function generateKernels(): void {
  for (const [unit, area] of Object.entries(UNITS)) {
    const sources = `src/emulator/${unit}/assembly`;
    const memoryBase = String(area);
    const output = join(ROOT, `src/emulator/${unit}/kernels.generated.ts`);
    const header = `// Generated from ${sources}: ${hashFiles([sources, COMPILER])} at ${memoryBase}\n`;
    if (existsSync(output) && readFileSync(output, 'utf8').startsWith(header)) continue;
    const bytes = execFileSync(process.execPath, [COMPILER, `${sources}/index.ts`, memoryBase], {
      cwd: ROOT,
    });
    writeFileSync(output, `${header}export const KERNELS = new Uint8Array([${bytes.join()}]);\n`);
  }
}
