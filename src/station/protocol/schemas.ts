import { isAbsolute } from 'node:path';
import { z } from 'zod';
import { isBuiltIn, isPatchPath } from '../show/patch-ref';
import { MAX_SET_LIST, pathSchema } from '../show/show';

export const nothing = z.object({});
export const absolutePath = pathSchema.refine(isAbsolute, 'not an absolute path');
export const patch = pathSchema.refine(
  (ref) => isPatchPath(ref) && (isBuiltIn(ref) || isAbsolute(ref)),
  'not a .fnp or .milk file',
);
export const entryIndex = z.int().min(0).max(MAX_SET_LIST);
export const bytes = z.custom<Uint8Array>(
  (value) => ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1,
  'not bytes',
);

/** Some of an object's fields. Unlike `partial()`, it fills in no defaults for the others. */
export function changesTo<S extends z.ZodObject>(schema: S): z.ZodType<Partial<z.output<S>>> {
  return z.record(z.string(), z.unknown()).transform((changes, context) => {
    const checked: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(changes)) {
      const field = Object.hasOwn(schema.shape, key) ? schema.shape[key] : z.never();
      const parsed = z.safeParse(field, value);
      if (parsed.success) checked[key] = parsed.data;
      else
        context.addIssue({ code: 'custom', message: parsed.error.issues[0].message, path: [key] });
    }
    return checked as Partial<z.output<S>>;
  });
}
