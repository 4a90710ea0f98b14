// An instruction is an opcode of 2 bits, a parameter code of 5 and a signed value of 25.

export const Opcode = { parameter: 0, start: 1, switchBuffer: 2, clear: 3 } as const;

/** Codes 0 to 20 are those of the thesis's table 3.1. The light is our addition. */
export const Parameter = {
  yInit: 0,
  yFinal: 1,
  xLeftInit: 2,
  xLeftInc: 3,
  xRightInit: 4,
  xRightInc: 5,
  /** Y0 to Y3 at the quad's first pixel. */
  firstY: 6,
  /** a00, a01, a10 and so on to a31: for each Y, its step across and then its step down. */
  steps: 10,
  /** U, V and W. */
  origin: 18,
  light: 21,
  lightAcross: 22,
  lightDown: 23,
} as const;
export const PARAMETER_COUNT = 24;

/** Of the four x parameters. */
export const X_FRACTION_BITS = 13;
/** A texture coordinate has 16 bits, and so wraps at 512. */
export const TEXEL_FRACTION_BITS = 7;
/** The light that leaves a colour as it is. */
export const FULL_LIGHT = 1 << 16;

export const opcodeOf = (word: number): number => word >>> 30;
export const parameterOf = (word: number): number => (word >>> 25) & 31;
export const valueOf = (word: number): number => (word << 7) >> 7;

export function instruction(opcode: number, parameter = 0, value = 0): number {
  return ((opcode << 30) | (parameter << 25) | (value & 0x1ff_ffff)) >>> 0;
}
