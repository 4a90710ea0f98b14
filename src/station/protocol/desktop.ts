// What only the desktop application answers. In a browser the `desktop` topic never arrives.
import { z } from 'zod';
import { pathSchema } from '../show/show';

const chooseSchema = z.object({
  mode: z.enum(['file', 'files', 'folder', 'save']),
  title: z.string().max(200),
  /** Without dots. */
  extensions: z.array(z.string().regex(/^\w{1,16}$/)).max(32),
  suggestedPath: pathSchema.optional(),
});

export type ChooseOptions = z.infer<typeof chooseSchema>;

export type MenuCommand = 'new' | 'open' | 'saveAs' | 'help';

export const desktopRequests = {
  'desktop.choose': chooseSchema,
  'desktop.output': z.object({ open: z.boolean() }),
};

export interface DesktopResults {
  'desktop.choose': string[];
}

export interface DesktopTopics {
  desktop: {
    displays: { id: number; label: string }[];
    /** "waiting": its display is unplugged, and the window returns with it. */
    output: 'closed' | 'open' | 'waiting';
  };
  /** The last menu item chosen; `serial` tells a repeat from the same choice. */
  menu: { command: MenuCommand | null; serial: number };
}
