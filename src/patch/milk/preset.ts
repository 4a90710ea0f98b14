// What all the code of one preset shares while it is translated.
import { slotOf } from '../built-ins';
import { type Diagnostics, LimitError, SourceError } from '../diagnostics';
import { ProgramBuilder } from '../ir/builder';
import { Scope, type SlotAllocator } from '../ir/slots';
import type { RepeatedProgram, Step } from '../ir/steps';
import { Translator } from '../ir/translate';
import type { Operand, Value } from '../ir/values';
import { between, integers, type Range } from '../numeric/real';
import { TokenAllowance, TokenReader } from '../syntax/tokens';
import { type Code, NO_CODE } from '../syntax/tree';
import { type Functions, functionsOf } from './functions';
import { parseBlock } from './parser';
import { PresetFile } from './preset-file';
import { scanBlock } from './scanner';
import { INPUTS, isRegister } from './variables';

/** The firmware makes inputs out of 32-bit integers. Knowing so saves guards. */
const INPUT_RANGES = new Map<number, Range>(
  INPUTS.map((name) => [
    slotOf(name),
    /^(?:frame|mesh.|pixels.)$/.test(name) ? integers(0, 2 ** 32) : between(0, 2 ** 32, 2 ** -32),
  ]),
);

export class Preset {
  readonly file: PresetFile;
  /** The code of all the init blocks, in MilkDrop's order. */
  readonly init: ProgramBuilder;
  /** reg00 to reg99, and gmegabuf. */
  readonly globals: Scope;
  readonly spellings = new Map<string, string>();
  private readonly functions: Functions;
  private readonly allowance = new TokenAllowance();

  constructor(
    text: string,
    readonly slots: SlotAllocator,
    private readonly diagnostics: Diagnostics,
  ) {
    this.file = new PresetFile(text, diagnostics);
    this.functions = functionsOf(this.file.integer('MILKDROP_PRESET_VERSION', 100));
    this.globals = new Scope(slots);
    this.init = this.newBuilder();
  }

  /** A block with a mistake is left out, with a warning. */
  block(prefix: string, description: string): Code {
    const tokens = scanBlock(this.file.code(prefix));
    try {
      return parseBlock(
        new TokenReader(tokens, this.allowance, 'the end of the code'),
        this.functions,
        this.spellings,
      );
    } catch (error) {
      if (!(error instanceof SourceError) || error instanceof LimitError) throw error;
      this.diagnostics.warn(
        `${error.message}; the preset plays without its ${description}`,
        error.span,
      );
      return NO_CODE;
    }
  }

  newBuilder(): ProgramBuilder {
    return new ProgramBuilder(this.slots, INPUT_RANGES);
  }

  /** Stores only the outputs, the registers, and whatever the next item will read. */
  repeated(
    name: string,
    setup: Step[],
    body: ProgramBuilder,
    results: Value[],
    code: Code,
  ): RepeatedProgram {
    const outputs = results.map((value) => body.save(value));
    const registers = [...code.assigned]
      .filter(isRegister)
      .map((name) => this.globals.slotOf(name));
    const wanted = new Set([...outputs, ...registers]);
    return { name, setup, body: body.finishRepeated((slot) => wanted.has(slot)), outputs };
  }
}

/** One of MilkDrop's separate sets of variables, and the blocks of code that see it. */
export class Context extends Scope {
  constructor(
    preset: Preset,
    private readonly blocks: readonly Code[],
  ) {
    super(preset.slots, { scope: preset.globals, isGlobal: isRegister });
  }

  uses(name: string): boolean {
    return this.blocks.some(({ names }) => names.has(name));
  }

  assigns(name: string): boolean {
    return this.blocks.some(({ assigned }) => assigned.has(name));
  }

  /** Gives variables the values of other slots: the slot itself, unless the code would change it. */
  inherit(
    builder: ProgramBuilder,
    names: readonly string[],
    sourceOf: (name: string) => number,
  ): void {
    for (const name of names) {
      if (this.assigns(name)) builder.write(this.slotOf(name), builder.read(sourceOf(name)));
      else this.slots.set(name, sourceOf(name));
    }
  }

  /**
   * Runs a block, with the `given` variables set first. Returns a way to read any of them, as the
   * block left it. `spread` is as for Translator.
   */
  run(
    builder: ProgramBuilder,
    code: Code,
    given: Readonly<Record<string, () => Operand>> = {},
    spread?: (drawn: Value) => Value,
  ): (name: string) => Operand {
    for (const name of Object.keys(given))
      if (code.names.has(name)) builder.write(this.slotOf(name), given[name]());
    new Translator(builder, this, spread).evaluate(code.body);
    return (name) => (code.names.has(name) ? builder.read(this.slotOf(name)) : given[name]());
  }
}
