import type { Exception } from '../cpu/core';
import type { WatchHit } from '../cpu/traps';

export type Motion = 'continue' | 'step' | 'reverseContinue' | 'reverseStep';

/**
 * Why the CPU stands still. A watchpoint holds it short of the access, as on a real LM32: before
 * the instruction going forward, and after it going back. A fault holds it at the instruction to blame.
 */
export type Stop =
  | { readonly reason: 'pause' | 'step' | 'breakpoint' | 'startOfHistory' }
  | { readonly reason: 'watchpoint'; readonly hit: WatchHit }
  | { readonly reason: 'fault'; readonly exception: Exception };

/** Work that is done in small pieces, so that the host can give way between them. */
export type Journey<Result = Stop> = Generator<void, Result>;
