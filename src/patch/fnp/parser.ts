// The sections, statements and declarations of a .fnp patch.
import type { MidiAction } from '../abi';
import { BUILT_INS } from '../built-ins';
import type { ImageReference } from '../compiled-patch';
import { type Diagnostics, LimitError, quote, SourceError } from '../diagnostics';
import { MAX_IMAGES, MAX_MIDI_BINDINGS } from '../limits';
import { MODEL_KEYS, modelPath, type ModelReference } from '../solids';
import { type Token, TokenAllowance, TokenReader } from '../syntax/tokens';
import { type Expression, number } from '../syntax/tree';
import { conditional, ExpressionParser } from './expressions';
import { actionFor, BINDING_KINDS, type MidiElement, parseDevice } from './midi';
import { scanFnp } from './scanner';
import { FNP_SLOTS, FNP_VERTEX_VARIABLES } from './variables';

const SECTIONS = ['initial', 'frame', 'vertex'] as const;
type Section = (typeof SECTIONS)[number];

export interface FnpSource {
  /** By slot. */
  readonly initial: Map<number, number>;
  readonly statements: Record<Section, Expression[]>;
  /** The variables that each section names. */
  readonly names: Record<Section, Set<string>>;
  readonly images: Map<number, ImageReference>;
  readonly models: Map<number, ModelReference>;
  readonly bindings: { name: string; channel: number; controller: number; action: MidiAction }[];
}

class Parser {
  readonly source: FnpSource = {
    initial: new Map(),
    statements: { initial: [], frame: [], vertex: [] },
    names: { initial: new Set(), frame: new Set(), vertex: new Set() },
    images: new Map(),
    models: new Map(),
    bindings: [],
  };
  private readonly expressions: ExpressionParser;
  private readonly elements = new Map<string, MidiElement>();
  private readonly tags = new Map<string, number>();
  /** The first read, and whether there is any write, of each "section name". */
  private readonly reads = new Map<string, { section: Section; name: Token }>();
  private readonly writes = new Set<string>();
  private section: Section = 'initial';
  private style: { labels: boolean; since: Token } | undefined;

  constructor(
    private readonly reader: TokenReader,
    private readonly diagnostics: Diagnostics,
  ) {
    this.expressions = new ExpressionParser(reader, (name) => this.read(name));
  }

  parse(): void {
    const { reader } = this;
    while (reader.peek().kind !== 'end') {
      if (reader.accept(';')) continue;
      const { kind, text } = reader.peek();
      if (kind === 'keyword' && text.startsWith('image')) this.parseImages(reader.next());
      else if (kind === 'keyword' && MODEL_KEYS.includes(text)) this.parseModel(reader.next());
      else if (kind === 'keyword') this.parseSectionStart(reader.next());
      else if (text === 'midi' && reader.peek(1).kind === 'string') this.parseDevice();
      else this.parseAssignment();
    }
    this.warnOfUnsetVariables();
  }

  private parseSectionStart(keyword: Token): void {
    const section = keyword.text.startsWith('per_frame') ? 'frame' : 'vertex';
    const isLabel = keyword.text === `per_${section}` && this.reader.accept(':');
    if (!isLabel) this.reader.expect('=', `after ${quote(keyword.text)}`);
    this.requireStyle(isLabel, keyword);
    if (isLabel && SECTIONS.indexOf(section) <= SECTIONS.indexOf(this.section))
      throw new SourceError(
        '"per_frame:" and "per_vertex:" may each appear once, in that order',
        keyword,
      );
    if (keyword.text.startsWith('per_frame_init'))
      this.diagnostics.warn('in a .fnp patch this line runs every frame, not once', keyword);
    this.section = section;
  }

  private requireStyle(labels: boolean, token: Token): void {
    this.style ??= { labels, since: token };
    if (this.style.labels === labels) return;
    const { line } = this.diagnostics.position(this.style.since.start);
    const [newer, older] = [
      'labels ("per_frame:") and declared variables',
      'line prefixes ("per_frame=")',
    ];
    throw new SourceError(
      `the two styles cannot be mixed: since line ${line} the patch uses ${labels ? older : newer}`,
      token,
    );
  }

  private parseAssignment(): void {
    const { reader, section } = this;
    if (reader.peek().text === 'if') throw reader.unexpected('the name of a variable');
    const name = reader.expectKind('name', 'the name of a variable');
    reader.expect('=', `after ${quote(name.text)}`);
    if (this.tags.has(name.text))
      throw new SourceError(`${quote(name.text)} is an image's tag and cannot be assigned`, name);
    if (BINDING_KINDS.includes(reader.peek().text) && reader.sees('(', 1))
      return this.parseBinding(name);

    let value = this.expressions.parse();
    const target = { kind: 'variable', name: name.text } as const;
    if (reader.peek().kind === 'name' && reader.peek().text === 'if') {
      reader.next();
      value = conditional(this.expressions.parse(), value, target);
    }
    this.noteUse(name);
    this.writes.add(`${section} ${name.text}`);
    if (section === 'initial') this.setInitial(name, value);
    else this.source.statements[section].push({ kind: 'assign', target, value });
  }

  private setInitial(name: Token, value: Expression): void {
    const slot = FNP_SLOTS.get(name.text);
    if (slot === undefined && (value.kind !== 'number' || value.value !== 0))
      throw new SourceError(
        `${quote(name.text)} is not a built-in variable, and a patch's own variables can only start at 0`,
        name,
      );
    if (value.kind !== 'number')
      throw new SourceError(`the initial value of ${quote(name.text)} must be a constant`, name);
    if (slot === undefined) this.requireStyle(true, name);
    else this.source.initial.set(slot, value.value);
  }

  private parseDevice(): void {
    this.reader.next();
    this.reader.next();
    for (const [name, element] of parseDevice(this.reader, this.expressions))
      if (!this.elements.has(name)) this.elements.set(name, element);
  }

  private parseBinding(name: Token): void {
    const { reader, source } = this;
    const kind = reader.next().text;
    reader.expect('(');
    const control = reader.expectKind('name', 'the name of a MIDI control');
    reader.expect(')');
    const element = this.elements.get(control.text);
    if (!element)
      throw new SourceError(`no MIDI device above declares ${quote(control.text)}`, control);
    if (BUILT_INS[FNP_SLOTS.get(name.text) ?? -1]?.input)
      throw new SourceError(
        `${quote(name.text)} is an input and cannot be bound to a control`,
        name,
      );
    if (source.bindings.length === MAX_MIDI_BINDINGS)
      throw new LimitError(`there are more than ${MAX_MIDI_BINDINGS} MIDI bindings`, name);
    const { channel, controller } = element;
    source.bindings.push({
      name: name.text,
      channel,
      controller,
      action: actionFor(element, kind),
    });
    this.writes.add(`initial ${name.text}`);
  }

  private parseImages(keyword: Token): void {
    const { reader } = this;
    reader.expect('=', `after ${quote(keyword.text)}`);
    if (keyword.text !== 'imagefiles') return this.parseImage(Number(keyword.text.at(-1)) - 1);
    for (let index = 0; index === 0 || reader.accept(','); index++) {
      if (reader.peek().kind === 'name') {
        const tag = reader.next();
        const taken = [this.tags, FNP_SLOTS, FNP_VERTEX_VARIABLES].some((names) =>
          names.has(tag.text),
        );
        if (taken || SECTIONS.some((section) => this.writes.has(`${section} ${tag.text}`)))
          throw new SourceError(`the tag ${quote(tag.text)} is already in use`, tag);
        this.tags.set(tag.text, index);
        reader.expect(':');
      }
      this.parseImage(index);
    }
  }

  private parseImage(index: number): void {
    const file = this.reader.expectKind('string', 'the name of an image file');
    if (index >= MAX_IMAGES) throw new LimitError(`there are more than ${MAX_IMAGES} images`, file);
    const path = /^".*"$/.test(file.text)
      ? file.text.slice(1, -1).replace(/\\(.)/g, '$1')
      : file.text;
    this.source.images.set(index, { index, path, ...this.diagnostics.position(file.start) });
  }

  private parseModel(keyword: Token): void {
    this.reader.expect('=', `after ${quote(keyword.text)}`);
    const { text, start } = this.reader.expectKind('string', 'the name of an OBJ file');
    const [layer, path] = [MODEL_KEYS.indexOf(keyword.text), modelPath(text)];
    this.source.models.set(layer, { layer, path, ...this.diagnostics.position(start) });
  }

  private read(name: Token): Expression {
    const tag = this.tags.get(name.text);
    if (tag !== undefined) return number(tag);
    const key = `${this.section} ${name.text}`;
    if (!this.reads.has(key)) this.reads.set(key, { section: this.section, name });
    this.noteUse(name);
    return { kind: 'variable', name: name.text };
  }

  private noteUse(name: Token): void {
    const names = this.source.names[this.section];
    if (names.has(name.text)) return;
    names.add(name.text);
    const builtIn = BUILT_INS[FNP_SLOTS.get(name.text) ?? -1];
    if (this.section === 'vertex' && builtIn && !builtIn.perVertex)
      this.diagnostics.warn(
        `${quote(name.text)} is a per-frame variable; here it is an unrelated one`,
        name,
      );
  }

  private warnOfUnsetVariables(): void {
    for (const [key, { section, name }] of this.reads) {
      const isVertex = FNP_VERTEX_VARIABLES.has(name.text);
      if (FNP_SLOTS.has(name.text) || (isVertex && section === 'vertex')) continue;
      if (this.writes.has(key) || this.writes.has(`initial ${name.text}`)) continue;
      let cause = 'is never set';
      if (isVertex) cause = 'exists only in per-vertex code';
      else if (this.writes.has(`frame ${name.text}`))
        cause = 'is set only per frame (q1 to q8 carry values here)';
      this.diagnostics.warn(`${quote(name.text)} ${cause}, so it reads as 0`, name);
    }
  }
}

export function parseFnp(text: string, diagnostics: Diagnostics): FnpSource {
  const reader = new TokenReader(scanFnp(text), new TokenAllowance(), 'the end of the patch');
  const parser = new Parser(reader, diagnostics);
  parser.parse();
  return parser.source;
}
