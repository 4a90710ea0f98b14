// The Board view's own board, for firmware. It has nothing to do with the board that plays the show.
import { z } from 'zod';
import type { FrameUpdate } from './perform';
import { absolutePath, nothing } from './schemas';

const address = z.int().min(0).max(0xffff_ffff);
const side = z.int().min(1).max(2048);
const move = z.number().min(-32767).max(32767);

const setupSchema = z.object({
  /** Anything that `mistdeck run` takes. Without it the board boots its own BIOS and renderer. */
  image: absolutePath.optional(),
  bios: absolutePath.optional(),
  symbols: absolutePath.optional(),
  initrd: absolutePath.optional(),
  commandLine: z.string().max(4096).optional(),
  card: absolutePath.optional(),
  tftp: absolutePath.optional(),
  rescue: z.boolean().optional(),
  detailed: z.boolean().optional(),
  turbo: z.boolean().optional(),
  textureCore: z.boolean().optional(),
  /** Holds the CPU at the first instruction. */
  hold: z.boolean().optional(),
});

const lookSchema = z.object({
  /** Null follows the PC. */
  code: address.nullable(),
  memory: address,
  device: z.string().max(32),
  buffer: z.object({ address, width: side, height: side }),
});

export type BoardSetup = z.infer<typeof setupSchema>;
/** What the panes are turned to. */
export type BoardLook = z.infer<typeof lookSchema>;
export type BoardEvent = 'frame' | 'tmu' | 'pfpu';

/** These need an open board, and its thread answers them. */
export const workbenchRequests = {
  'board.move': z.object({
    motion: z.enum(['pause', 'continue', 'step', 'reverseStep', 'reverseContinue']),
  }),
  'board.runTo': z.object({ event: z.enum(['frame', 'tmu', 'pfpu']) }),
  /** Times real time; null is as fast as it goes. */
  'board.speed': z.object({ speed: z.number().min(1e-6).max(1000).nullable() }),
  'board.breakpoint': z.object({ address, on: z.boolean() }),
  'board.look': lookSchema.partial(),
  /** The address of a symbol, a register's value or a number, with any offset. */
  'board.locate': z.object({ place: z.string().max(600) }),
  'board.type': z.object({ text: z.string().max(1 << 16) }),
  'board.key': z.object({ code: z.string().max(32), down: z.boolean() }),
  'board.mouse': z
    .object({ dx: move, dy: move, wheel: move, buttons: z.int().min(0).max(7) })
    .partial(),
  'board.button': z.object({ button: z.int().min(0).max(2), down: z.boolean() }),
  'board.snapshot': z.object({ path: absolutePath }),
};

export const boardRequests = {
  ...workbenchRequests,
  'board.open': setupSchema,
  'board.close': nothing,
};

export interface BoardResults {
  'board.locate': number;
}

export interface BoardStatus {
  running: boolean;
  /** Such as `Running` or `At a breakpoint`. */
  text: string;
  cycles: number;
  seconds: number;
  speed: number | null;
  /** The speed that it has kept of late. */
  actualSpeed: number;
  leds: number;
  look: BoardLook;
}

export interface CodeLine {
  address: number;
  word: number;
  text: string;
  /** The symbol that starts here. */
  label?: string;
}

/** Text of one look. A colour is an index into a terminal's palette of 16. */
export interface TerminalSpan {
  text: string;
  colour?: number;
  bold?: boolean;
  inverse?: boolean;
}

export interface PfpuSlot {
  /** Empty for a NOP. */
  operation: string;
  latency: number;
  /** The register that takes a result in this slot, or 0. */
  write: number;
  fault?: 'collision' | 'stray write';
}

/** Each is made only while it is watched. */
export interface WorkbenchTopics {
  boardStatus: BoardStatus;
  boardScreen: FrameUpdate | null;
  boardTerminal: TerminalSpan[][];
  boardWarnings: { cause: string; pc: number; place: string; address: string; seconds: number }[];
  boardCpu: {
    pc: number;
    place: string;
    registers: [name: string, value: number][];
    code: CodeLine[];
    breakpoints: { address: number; place: string }[];
  };
  boardMemory: { address: number; place: string; bytes: Uint8Array };
  boardDevice: { devices: string[]; registers: { name: string; address: number; value: number }[] };
  boardBuffer: { picture: FrameUpdate; known: { name: string; buffer: BoardLook['buffer'] }[] };
  boardTmu: {
    summary: string;
    texture: FrameUpdate;
    columns: number;
    rows: number;
    /** x then y of each vertex, in texels, row by row. */
    vertices: number[];
  };
  boardPfpu: { summary: string; slots: PfpuSlot[]; registers: [index: number, bits: number][] };
}

export interface BoardTopics extends WorkbenchTopics {
  board: {
    /** Null while no board is open. */
    setup: BoardSetup | null;
    /** Why the files could not be loaded again, or the board was lost. */
    problem: string | null;
    examples: string[];
  };
}
