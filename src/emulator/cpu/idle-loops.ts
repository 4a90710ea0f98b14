import { type Bus, isSdram } from '../memory/bus';
import type { Core } from './core';
import type { Gateway } from './gateway';
import { interpret, Until } from './interpreter';
import { Csr, DEFINITIONS } from './isa';
import type { Traps } from './traps';

const MAX_INSTRUCTIONS = 160;
const MAX_STORES = 24;
/** A subroutine may be called several times in one turn of the loop. */
const MAX_VISITS = 4;
const HARMLESS_CSRS: readonly Csr[] = [Csr.IE, Csr.IM, Csr.ICC, Csr.DCC];

/**
 * Skips loops that wait. If the CPU comes back to the very state it was in, having left memory as
 * it was and touched no device, it will do so again and again until an alarm fires. Skipping a
 * whole number of such turns changes no result.
 */
export class IdleLoops {
  private readonly anchor = new Int32Array(39);
  private readonly current = new Int32Array(39);
  private anchoredAt = 0;
  /** Pairs of an address and the word that it held at the anchor. */
  private readonly overwritten: number[] = [];

  constructor(
    private readonly core: Core,
    private readonly gateway: Gateway,
    private readonly bus: Bus,
  ) {}

  /** Runs some instructions, and says whether it found a loop and skipped to near `limit`. */
  probe(limit: number, traps?: Traps): boolean {
    const { core, gateway } = this;
    const { pc } = core.state;
    const { nextDue } = core.clock;
    this.dropAnchor();
    gateway.open(limit);
    for (let count = 0, visits = 0; count < MAX_INSTRUCTIONS && visits < MAX_VISITS; count++) {
      if (traps?.holdsNextInstruction() || !this.admitNextInstruction()) return false;
      interpret(core, gateway, Until.nextInstruction);
      if (gateway.budget <= 0 || core.clock.nextDue !== nextDue) return false;
      if (core.state.pc !== pc) continue;
      if (this.isBackAtAnchor()) {
        this.skipTurns(Math.min(limit, nextDue));
        return true;
      }
      // The first turn may still have been settling.
      if (++visits === 1) this.dropAnchor();
    }
    return false;
  }

  private skipTurns(deadline: number): void {
    const { clock } = this.core;
    const turn = clock.now - this.anchoredAt;
    clock.now += Math.floor((deadline - 1 - clock.now) / turn) * turn;
  }

  private admitNextInstruction(): boolean {
    const { pc, registers } = this.core.state;
    if (this.bus.isVolatile(pc)) return false;
    const word = this.gateway.fetch(pc);
    const { kind } = DEFINITIONS[word >>> 26];
    const first = (word >> 21) & 31;
    const address = (registers[first] + ((word << 16) >> 16)) | 0;
    if (kind === 'load') return !this.bus.isVolatile(address);
    if (kind === 'writeCsr') return HARMLESS_CSRS.includes(first);
    if (kind !== 'store') return kind !== 'raise';
    if (!isSdram(address) || this.overwritten.length === 2 * MAX_STORES) return false;
    this.overwritten.push(address, this.core.sdram.read(address, 4));
    return true;
  }

  private dropAnchor(): void {
    this.capture(this.anchor);
    this.anchoredAt = this.core.clock.now;
    this.overwritten.length = 0;
  }

  private isBackAtAnchor(): boolean {
    const { anchor, current, overwritten } = this;
    this.capture(current);
    for (let index = 0; index < anchor.length; index++)
      if (anchor[index] !== current[index]) return false;
    const checked = new Set<number>();
    for (let index = 0; index < overwritten.length; index += 2) {
      const word = (overwritten[index] << 5) >> 7;
      if (checked.has(word)) continue;
      checked.add(word);
      if (this.core.sdram.read(overwritten[index], 4) !== overwritten[index + 1]) return false;
    }
    return true;
  }

  private capture(target: Int32Array): void {
    const { registers, hazards, ie, im, pc } = this.core.state;
    target.set(registers);
    target.set(hazards, 32);
    target[35] = ie;
    target[36] = im;
    target[37] = pc;
    // In the detailed model, no two turns that reach SDRAM are sure to take the same time.
    target[38] = this.gateway.caches?.sdramAccesses ?? 0;
  }
}
