import { Clock, CLOCK_MULTIPLIERS, type ClockName } from './clock';
import { Core } from './cpu/core';
import { Cpu } from './cpu/cpu';
import { type Design, type DesignName, DESIGNS } from './detailed/design';
import type { Board, Engine } from './device';
import { Interrupts } from './interrupts';
import { Bus } from './memory/bus';
import type { MemorySystem } from './memory/memory-system';
import { Sdram } from './memory/sdram';

/** `detailed` adds the caches and the memory bus, and finds the bugs that come of them. */
export type ModelName = 'fast' | 'detailed';

export interface MachineOptions {
  /** `jit` by default. */
  readonly engine?: Engine;
  /** `stock` by default. */
  readonly clock?: ClockName;
  /** `fast` by default. */
  readonly model?: ModelName;
  /** Whose memory system the detailed model has, or one of your own; `shipped` by default. */
  readonly design?: DesignName | Design;
  /** Skips loops that only wait, which changes no result. On by default for `jit` alone. */
  readonly skipIdle?: boolean;
  /** Fits the procedural texture core, which the stock board lacks. Off by default. */
  readonly textureCore?: boolean;
}

/** Something wrong that the guest did, which a real board would let pass in silence. */
export interface Warning {
  readonly cause: string;
  readonly pc: number;
  readonly address: number;
}

/** The board without its devices: clock, memory, bus and CPU. */
export class System implements Board {
  readonly engine: Engine;
  readonly clock: Clock;
  readonly interrupts = new Interrupts();
  readonly sdram = new Sdram();
  readonly bus = new Bus(this.sdram, (cause, address) => this.warn(cause, address));
  readonly cpu: Cpu;
  /** Only in the detailed model. */
  readonly design: Design | undefined;
  memorySystem: MemorySystem | undefined;
  readonly state = { resetRequested: false, rescue: false, overshoot: 0 };
  onWarning: (warning: Warning) => void = () => {};

  private readonly warned = new Set<string>();

  constructor(options: MachineOptions) {
    const { engine = 'jit', clock = 'stock', skipIdle = engine === 'jit' } = options;
    const { model = 'fast', design = 'shipped' } = options;
    if (engine !== 'jit' && engine !== 'interpreter')
      throw new RangeError(`unknown engine "${String(engine)}": expected jit or interpreter`);
    if (!Object.hasOwn(CLOCK_MULTIPLIERS, clock))
      throw new RangeError(`unknown clock "${clock}": expected stock or turbo`);
    if (model !== 'fast' && model !== 'detailed')
      throw new RangeError(`unknown model "${String(model)}": expected fast or detailed`);
    if (typeof design === 'string' && !Object.hasOwn(DESIGNS, design))
      throw new RangeError(`unknown design "${design}": expected shipped or 2010`);
    this.engine = engine;
    if (model === 'detailed') this.design = typeof design === 'string' ? DESIGNS[design] : design;
    this.clock = new Clock(CLOCK_MULTIPLIERS[clock] * (this.design?.clockMultiplier ?? 1));
    const core = new Core(this.sdram, this.clock, this.interrupts);
    // Compiled code goes straight to SDRAM, past any cache.
    this.cpu = new Cpu(core, this.bus, this.design ? 'interpreter' : engine, skipIdle);
  }

  warn(cause: string, address: number): void {
    if (this.warned.has(cause)) return;
    this.warned.add(cause);
    this.onWarning({ cause, pc: this.cpu.core.state.pc >>> 0, address: address >>> 0 });
  }

  requestReset(): void {
    this.state.resetRequested = true;
    this.cpu.gateway.cutShort();
  }
}
