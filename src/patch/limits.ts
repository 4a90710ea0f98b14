// Every stated limit. docs/patch-language.md lists them for users.

export const MAX_FILE_BYTES = 1 << 20;
/** Names, numbers and operators in all of a patch's equations together. */
export const MAX_TOKENS = 100_000;
/** Brackets, calls, signs and assignments inside one another. */
export const MAX_NESTING = 256;
/** PFPU operations in all of a patch, once its functions are expanded. */
export const MAX_OPERATIONS = 400_000;

export const MAX_IMAGES = 256;
export const MAX_IMAGE_BYTES = 32 << 20;
/** The TMU's registers hold sizes of 11 bits; larger pictures are scaled down to fit. */
export const MAX_IMAGE_SIDE = 8192;
export const MAX_IMAGE_PIXELS = 25_000_000;
export const MAX_PIXELS_OF_ALL_IMAGES = 100_000_000;
export const MAX_MIDI_BINDINGS = 256;

/** MilkDrop's own cap on one `loop` or `while`. */
export const MAX_ITERATIONS = 1 << 20;
/** Estimated CPU cycles that loops may take; after that each one ends at its next turn. */
export const FRAME_BUDGET_CYCLES = 32_000_000;
export const INIT_BUDGET_CYCLES = 256_000_000;

/** Indices of `megabuf` and `gmegabuf`. */
export const BUFFER_CELLS = 1 << 23;
/** Cells that all of a patch's buffers may hold together. */
export const BUFFER_POOL_CELLS = 1 << 21;
