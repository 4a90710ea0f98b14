import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { program as command } from 'commander';
import { ROOT } from './build/source-hash';
import { Builder } from './firmware/builder';
import { writeMaterialTables } from './firmware/material-tables';
import { elfPath, imagePath, listPrograms, programAt, type Program } from './firmware/programs';
import { writeRendererHeader } from './firmware/renderer-header';
import { changedSinceBuild, stampPath, writeStamp } from './firmware/stamp';

/** ELF files are not committed, so a pull leaves them behind. Each keeps a copy of its stamp. */
const elfStampPath = (program: Program): string => join(ROOT, `${elfPath(program)}.stamp`);

function hasCurrentElf(program: Program): boolean {
  const copy = elfStampPath(program);
  if (!existsSync(copy) || !existsSync(join(ROOT, elfPath(program)))) return false;
  return readFileSync(copy).equals(readFileSync(join(ROOT, stampPath(program))));
}

function update(builder: Builder, program: Program): void {
  const { image, inputs } = builder.build(program);
  const target = join(ROOT, imagePath(program));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, image);
  writeStamp(stampPath(program), [...inputs, imagePath(program)]);
  copyFileSync(join(ROOT, stampPath(program)), elfStampPath(program));
  console.error(`firmware: built ${imagePath(program)} (${image.length} bytes)`);
}

function buildStale(programs: Program[]): void {
  const stale = programs.filter(
    (program) => changedSinceBuild(program).length > 0 || !hasCurrentElf(program),
  );
  if (stale.length === 0) return console.error('firmware: up to date');
  const builder = new Builder();
  for (const program of stale) update(builder, program);
}

function check(programs: Program[]): void {
  const builder = new Builder({ fromScratch: true });
  const different = programs.filter(
    (program) =>
      changedSinceBuild(program).length > 0 ||
      !builder.build(program).image.equals(readFileSync(join(ROOT, imagePath(program)))),
  );
  if (different.length > 0)
    throw new Error(`not what their sources build: ${different.map(imagePath).join(', ')}`);
  console.error(`firmware: all ${programs.length} images come out byte for byte`);
}

function find(name: string): Program | undefined {
  return listPrograms().find((program) => [name, `examples/${name}`].includes(program.name));
}

function unknown(name: string): never {
  const names = listPrograms().map((program) => basename(program.name));
  command.error(`firmware: no program "${name}"; there are: ${names.join(', ')}`, { exitCode: 2 });
}

/** A file or folder of the developer's, named from where `npm run` was typed. */
function outsideProgram(name: string): Program {
  const path = resolve(process.env.INIT_CWD ?? '.', name);
  if (!existsSync(path)) unknown(name);
  return { ...programAt(relative(ROOT, path)), name: `own/${basename(path, '.c')}` };
}

function buildAndRun(name: string, runOptions: string[]): void {
  const program = find(name) ?? outsideProgram(name);
  new Builder().build(program, { withLibgcc: true });
  const node = (args: string[]): number =>
    spawnSync(process.execPath, args, { stdio: 'inherit', cwd: process.env.INIT_CWD }).status ?? 1;
  process.exitCode =
    node([require.resolve('tsx/cli'), join(ROOT, 'scripts/build.ts'), '--if-stale']) ||
    node([join(ROOT, 'dist/cli.js'), 'run', join(ROOT, elfPath(program)), ...runOptions]);
}

command
  .name('npm run firmware --')
  .description('Builds the firmware images whose sources have changed.')
  .argument('[names...]', 'programs to build (default: all); with --run, options of `mistdeck run`')
  .option('--check', 'rebuild from nothing, and compare with the committed images')
  .option('--run <program>', 'build an example, a C file or a folder, and run it')
  .allowUnknownOption()
  .action((names: string[], options: { check?: boolean; run?: string }) => {
    if (options.run) return buildAndRun(options.run, names);
    if (!options.check) {
      writeRendererHeader();
      writeMaterialTables();
    }
    const chosen = names.map((name) => find(name) ?? unknown(name));
    (options.check ? check : buildStale)(chosen.length > 0 ? chosen : listPrograms());
  });

try {
  command.parse();
} catch (error) {
  // A tool that failed has already said why, and its command line would only bury that.
  const toolFailed = error instanceof Error && 'status' in error;
  console.error(`firmware: ${toolFailed ? 'the build failed' : (error as Error).message}`);
  process.exitCode = 1;
}
