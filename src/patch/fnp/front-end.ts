// A parsed .fnp patch as programs.
import { BUILT_INS, slotOf } from '../built-ins';
import type { FrontEnd } from '../front-end';
import { ProgramBuilder } from '../ir/builder';
import { Vertex } from '../ir/motion';
import { Scope, type SlotAllocator } from '../ir/slots';
import type { RepeatedProgram } from '../ir/steps';
import { Translator } from '../ir/translate';
import type { Value } from '../ir/values';
import type { Expression } from '../syntax/tree';
import { parseFnp } from './parser';
import { FNP_SLOTS } from './variables';

/** Every vertex starts afresh: from the per-frame values that it can see, and otherwise from 0. */
function meshProgram(
  slots: SlotAllocator,
  statements: Expression[],
  names: ReadonlySet<string>,
  bound: ReadonlyMap<string, number>,
): RepeatedProgram {
  const builder = new ProgramBuilder(slots);
  const scope = new Scope(slots);
  for (const name of names) {
    const source = bound.get(name);
    builder.write(scope.slotOf(name), source === undefined ? 0 : builder.read(source));
  }
  for (const [name, slot] of FNP_SLOTS) if (BUILT_INS[slot].perVertex) scope.slots.set(name, slot);
  const current = (id: string): Value => builder.read(slotOf(id));
  const vertex = new Vertex(builder, 'fnp', current);
  builder.write(scope.slotOf('x'), vertex.position(0));
  builder.write(scope.slotOf('y'), vertex.position(1));
  builder.write(scope.slotOf('rad'), vertex.radius());
  new Translator(builder, scope).evaluate({ kind: 'sequence', items: statements });
  const outputs = vertex.texel(current, false).map((value) => builder.save(value));
  return { name: 'mesh', setup: [], body: builder.finishWithOnly(outputs), outputs };
}

export const translateFnp: FrontEnd = (text, slots, diagnostics) => {
  const { initial, statements, names, images, models, bindings } = parseFnp(text, diagnostics);
  const scope = new Scope(slots);
  for (const [name, slot] of FNP_SLOTS) scope.slots.set(name, slot);
  for (const name of [...names.initial, ...names.frame, ...bindings.map(({ name }) => name)])
    scope.slotOf(name);

  // A built-in variable is reset each frame, so its control needs a slot to be reset from.
  const bound = new Map<string, number>();
  const controlSlots = new Map<number, number>();
  for (const { name } of bindings) {
    const slot = scope.slotOf(name);
    if (slot < BUILT_INS.length && !controlSlots.has(slot))
      controlSlots.set(slot, slots.allocate());
    bound.set(name, controlSlots.get(slot) ?? slot);
  }

  const [init, frame] = [new ProgramBuilder(slots), new ProgramBuilder(slots)];
  BUILT_INS.forEach((builtIn, slot) => {
    if (builtIn.input) return;
    const value = initial.get(slot) ?? builtIn.initial;
    const control = controlSlots.get(slot);
    if (control !== undefined) init.write(control, value);
    frame.write(slot, control === undefined ? value : frame.read(control));
  });
  new Translator(frame, scope).evaluate({ kind: 'sequence', items: statements.frame });

  const uses = (pattern: RegExp): boolean =>
    [...names.initial, ...names.frame, ...names.vertex, ...bound.keys()].some((name) =>
      pattern.test(name),
    );
  return {
    program: {
      init: init.finish(),
      frame: frame.finish(),
      mesh: {
        general: meshProgram(slots, statements.vertex, names.vertex, bound),
        fallback: () => meshProgram(slots, [], new Set(), bound),
      },
      shapes: [],
      waves: [],
    },
    variables: [...scope.slots].map(([name, slot]) => ({ name, slot })),
    images: [...images.values()].sort((a, b) => a.index - b.index),
    models: [...models.values()],
    midi: bindings.map(({ name, ...binding }) => ({ ...binding, slot: bound.get(name) ?? 0 })),
    features: {
      dmx: uses(/^i?dmx[1-8]$/),
      osc: uses(/^osc[1-4]$/),
      midi: bindings.length > 0,
      video: uses(/^video_a$/),
      shaders: false,
    },
  };
};
