import type { Clock } from './clock';
import { RESET_VECTOR } from './cpu/core';
import { pinState } from './debug/plain-state';
import { DetailedModel } from './detailed/detailed-model';
import type { SysctlWiring } from './devices/sysctl';
import { isSdram } from './memory/bus';
import { Peripherals } from './peripherals';
import { type MachineOptions, System, type Warning } from './system';

export type { MachineOptions, Warning };

const RESCUE_VECTOR = 0x0022_0000;

/**
 * A Milkymist One. A new one is a board after reset whose SDRAM is usable and zero, and whose CPU
 * is parked until `start` or `powerOn`. Its devices are its fields: `uart`, `vga`, `ac97` and so on.
 */
export class Machine extends Peripherals {
  /** The clock, memory and CPU, for tools that look inside the board. */
  readonly system: System;
  /** Only in the detailed model. */
  readonly detailed: DetailedModel | undefined;
  onWarning: (warning: Warning) => void = () => {};
  /** Called after the guest has reset or rebooted the board. */
  onReset: () => void = () => {};

  private stopRequested = false;
  private running = false;

  constructor(readonly options: MachineOptions = {}) {
    const system = new System(options);
    const wiring: SysctlWiring = {
      enableBusErrors: (enabled) => (system.cpu.gateway.busErrorsEnabled = enabled),
      reboot: (rescue) => {
        system.state.rescue = rescue;
        system.requestReset();
      },
    };
    super(system, system.bus, wiring, options.textureCore ?? false);
    this.system = system;
    system.onWarning = (warning) => this.onWarning(warning);
    if (system.design) {
      this.detailed = system.memorySystem = new DetailedModel(system, this, system.design);
      system.cpu.gateway.caches = this.detailed.caches;
      this.parts.set('detailed', this.detailed);
    }
    this.reset();
    this.hpdmc.skipStartup();
    this.detailed?.readController();
    for (const { state } of [system.cpu.core, ...this.parts.values()]) pinState(state);
  }

  /** True inside the callbacks that `run` makes. */
  get isRunning(): boolean {
    return this.running;
  }

  get clock(): Clock {
    return this.system.clock;
  }

  /** Cycles of the CPU since the machine was made. */
  get cycles(): number {
    return this.clock.now;
  }

  get cyclesPerSecond(): number {
    return this.clock.hz;
  }

  get pc(): number {
    return this.system.cpu.core.state.pc >>> 0;
  }

  /** The 32 general registers themselves, signed; they may be written between runs. */
  get registers(): Int32Array {
    return this.system.cpu.core.state.registers;
  }

  read32(address: number): number {
    return this.system.bus.read(address, 4) >>> 0;
  }

  write32(address: number, value: number): void {
    this.detailed?.noteHostWrite(address & ~3, 4);
    this.system.bus.write(address, value, 4);
  }

  readBytes(address: number, length: number): Uint8Array {
    const { bus, sdram } = this.system;
    if (this.liesInSdram(address, length)) return sdram.readBytes(address, length);
    return Uint8Array.from({ length }, (_, index) => bus.read(address + index, 1));
  }

  writeBytes(address: number, bytes: ArrayLike<number>): void {
    const { bus, sdram } = this.system;
    const data = bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes);
    this.detailed?.noteHostWrite(address, data.length);
    if (this.liesInSdram(address, data.length)) {
      sdram.writeBytes(address, data);
      return;
    }
    // Registers take only whole words.
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    for (let at = 0; at < data.length;) {
      const width = (address + at) % 4 === 0 && at + 4 <= data.length ? 4 : 1;
      bus.write(address + at, width === 4 ? view.getUint32(at) : data[at], width);
      at += width;
    }
  }

  /** Lets the CPU run from this address, leaving everything else as it is. */
  start(pc: number): void {
    const { core, jit } = this.system.cpu;
    core.state.pc = pc & ~3;
    core.state.parked = false;
    core.clearHazards();
    jit?.cache.dropFlash();
  }

  /** A cold start: the BIOS in flash runs, or the rescue BIOS, and must start the SDRAM. */
  powerOn({ rescue = false }: { rescue?: boolean } = {}): void {
    this.system.state.rescue = rescue;
    this.reset();
    this.start(this.pc);
  }

  /**
   * Runs for this many cycles. An instruction that ends past them is paid for by the next run, so
   * it makes no difference how a stretch of time is divided.
   */
  run(cycles: number): void {
    if (!(cycles >= 0)) throw new RangeError(`cannot run for ${cycles} cycles`);
    const { clock, cpu, state } = this.system;
    const limit = clock.now - state.overshoot + Math.ceil(cycles);
    this.stopRequested = false;
    this.running = true;
    try {
      for (;;) {
        if (clock.nextDue <= clock.now) clock.fireDueAlarms();
        if (state.resetRequested) {
          this.powerOn({ rescue: state.rescue });
          this.onReset();
        }
        if (this.stopRequested || clock.now >= limit) break;
        cpu.advance(limit);
      }
    } finally {
      this.running = false;
    }
    state.overshoot = this.stopRequested ? 0 : clock.now - limit;
  }

  /** From a callback: makes `run` return once the current instruction has ended. */
  stop(): void {
    this.stopRequested = true;
    this.system.cpu.gateway.cutShort();
  }

  private reset(): void {
    const { cpu, interrupts, state } = this.system;
    state.resetRequested = false;
    for (const part of this.parts.values()) part.reset();
    interrupts.reset();
    cpu.core.reset(state.rescue ? RESCUE_VECTOR : RESET_VECTOR);
  }

  private liesInSdram(address: number, length: number): boolean {
    return isSdram(address) && address >>> 27 === (address + length - 1) >>> 27;
  }
}
