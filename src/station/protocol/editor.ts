import { z } from 'zod';
import type { Diagnostic } from '../../patch/compiled-patch';
import { absolutePath, patch } from './schemas';

export type { Diagnostic };

const text = z.string().max(1 << 20);

export const editorRequests = {
  'editor.new': z.object({ dialect: z.enum(['fnp', 'milk']) }),
  /** The unsaved text if there is any. With `saved`, the file's: empty if there is no file. */
  'editor.read': z.object({ patch, saved: z.boolean().optional() }),
  /** Keeps the unsaved text, so that it outlives a crash. */
  'editor.keep': z.object({ patch, text }),
  'editor.check': z.object({ patch, text }),
  'editor.apply': z.object({ patch, text }),
  'editor.save': z.object({ patch, text, as: absolutePath.pipe(patch).optional() }),
  'editor.discard': z.object({ patch }),
  'editor.stockCheck': z.object({ patch, text }),
};

/** How a patch fares at the real board's clock, at 640x480 and 30 frames a second. */
export interface StockReport {
  holds: boolean;
  fps: number;
  /** Each unit's share of a frame's time. */
  load: { cpu: number; pfpu: number; tmu: number };
}

export interface EditorResults {
  'editor.new': string;
  'editor.read': { text: string; needsName: boolean; suggestedPath: string };
  'editor.check': readonly Diagnostic[];
  'editor.apply': { applied: boolean; diagnostics: readonly Diagnostic[] };
  'editor.save': string;
  'editor.stockCheck': StockReport;
}

export interface EditorTopics {
  /** The patches with unsaved edits. */
  drafts: string[];
  variables: Record<string, number>;
}
