import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix } from 'node:path';
import { ROOT } from '../build/source-hash';
import { COMPILE_FLAGS, LINK_FLAGS } from './flags';
import { elfPath, sourcesUnder, type Program } from './programs';
import { BUILD_SETTINGS, changedFiles, readStamp, writeStamp } from './stamp';

export interface BuiltProgram {
  readonly image: Buffer;
  /** Every file of the project that went into it. */
  readonly inputs: string[];
}

const OBJECTS = 'firmware/build/objects';
const LIBRARY = `${OBJECTS}/libboard.a`;

const objectPath = (source: string): string => `${OBJECTS}/${source.replaceAll('../', '_/')}.o`;
const readText = (file: string): string => readFileSync(join(ROOT, file), 'utf8');

/** Compiles and links firmware. Objects are kept, and made again only when an input changes. */
export class Builder {
  private readonly tools: string;
  private readonly librarySources = sourcesUnder('firmware/lib');

  constructor({ fromScratch = false } = {}) {
    this.tools = execFileSync('bash', [join(ROOT, 'scripts/build-toolchain.sh')], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    }).trim();
    if (fromScratch) rmSync(join(ROOT, OBJECTS), { recursive: true, force: true });
    const objects = this.librarySources.map((source) => this.compile(source));
    rmSync(join(ROOT, LIBRARY), { force: true });
    this.run('ar', ['rcsD', LIBRARY, ...objects]);
  }

  /** Committed images hold only our own code; a developer's program may also use libgcc. */
  build(program: Program, { withLibgcc = false } = {}): BuiltProgram {
    const elf = elfPath(program);
    const [map, binary] = ['.map', '.bin'].map((extension) => elf.replace(/\.elf$/, extension));
    mkdirSync(dirname(join(ROOT, elf)), { recursive: true });
    this.run('gcc', [
      ...LINK_FLAGS,
      ...['-T', program.linkerScript, '-o', elf, '-Xlinker', `-Map=${map}`],
      ...program.sources.map((source) => this.compile(source)),
      '-Wl,--start-group',
      LIBRARY,
      ...(withLibgcc ? ['-lgcc'] : []),
      '-Wl,--end-group',
    ]);
    this.run('objcopy', ['-O', 'binary', elf, binary]);

    const linkMap = readText(map);
    const linked = this.librarySources.filter((source) =>
      linkMap.includes(`${LIBRARY}(${basename(source)}.o)`),
    );
    const includedScripts = readText(program.linkerScript).match(/(?<=INCLUDE )\S+/g) ?? [];
    const inputs = [...program.sources, ...linked].flatMap((source) => [
      ...readStamp(`${objectPath(source)}.stamp`).keys(),
    ]);
    return {
      image: readFileSync(join(ROOT, binary)),
      inputs: [...inputs, program.linkerScript, ...includedScripts],
    };
  }

  private compile(source: string): string {
    const object = objectPath(source);
    const stamp = `${object}.stamp`;
    if (changedFiles(stamp, [source, ...BUILD_SETTINGS]).length === 0) return object;
    mkdirSync(dirname(join(ROOT, object)), { recursive: true });
    rmSync(join(ROOT, stamp), { force: true });
    const strictness = source.startsWith('firmware/') ? ['-Werror'] : [];
    const listHeaders = ['-MMD', '-MT', 'inputs', '-MF', `${object}.d`];
    this.run('gcc', [...COMPILE_FLAGS, ...strictness, ...listHeaders, '-c', source, '-o', object]);
    const inputs = (readText(`${object}.d`).match(/(\\ |[^\s\\])+/g) ?? [])
      .slice(1)
      .map((file) => posix.normalize(file.replaceAll('\\ ', ' ')))
      .filter((file) => !isAbsolute(file));
    writeStamp(stamp, [...inputs, ...BUILD_SETTINGS]);
    return object;
  }

  private run(tool: string, args: readonly string[]): void {
    execFileSync(join(this.tools, `lm32-elf-${tool}`), args, { cwd: ROOT, stdio: 'inherit' });
  }
}
