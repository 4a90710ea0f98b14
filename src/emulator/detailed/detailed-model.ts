import { Csr } from '../cpu/isa';
import { CsrBlock, isL2Flush, reachesSdram, SDRAM_BASE } from '../memory/bus';
import { SDRAM_MASK } from '../memory/layout';
import type { MemorySystem, PixelMemory, Sweep, SweepingUnit } from '../memory/memory-system';
import type { Part, Peripherals } from '../peripherals';
import { MESH_ROW_BYTES } from '../pfpu/mesh';
import type { System } from '../system';
import type { Job, Pixel } from '../tmu/job';
import { drawScalar } from '../tmu/scalar-renderer';
import { PIPELINE_CYCLES, rectangleCycles } from '../tmu/timing';
import { BurstStream } from './burst-stream';
import { CpuCaches } from './cpu-caches';
import { BURST_BYTES, type Design } from './design';
import { Diagnostics } from './diagnostics';
import { Fml } from './fml';
import { L2Bridge } from './l2-bridge';
import { checkRegisters, intercept } from './register-checks';
import { SdramBanks } from './sdram-banks';
import { startupFault } from './startup-check';
import { TexelCache } from './texel-cache';
import { risksChannelConflict } from './texel-conflicts';
import { TmuMaster } from './tmu-master';
import { TmuTrace } from './tmu-trace';

/** The board's memory system, assembled: caches, bridge, bus and controller, and their checks. */
export class DetailedModel implements MemorySystem, Part {
  readonly state: object;
  readonly caches: CpuCaches;
  /** Its counters are those of the TMU's last job. */
  readonly texelCache: TexelCache;

  private readonly diagnostics: Diagnostics;
  private readonly banks: SdramBanks;
  private readonly fml: Fml;
  private readonly l2: L2Bridge;
  private readonly tmu: TmuMaster;
  private readonly streams: Readonly<Record<SweepingUnit, BurstStream>> = {
    vga: new BurstStream(false),
    videoIn: new BurstStream(true),
    expansion: new BurstStream(true),
  };
  private startupFault: string | undefined;

  constructor(
    private readonly system: System,
    private readonly devices: Peripherals,
    private readonly design: Design,
  ) {
    const { clock, bus, sdram } = system;
    const { vga, videoIn, expansion } = this.streams;
    this.diagnostics = new Diagnostics(system);
    this.texelCache = new TexelCache(design.texelCacheBytes);
    this.tmu = new TmuMaster(design);
    this.banks = new SdramBanks(design, devices.hpdmc.timing);
    this.fml = new Fml(design, this.banks, devices.fmlMeter, [vga, this.tmu, videoIn, expansion]);
    this.l2 = new L2Bridge(sdram, this.fml, this.diagnostics);
    this.caches = new CpuCaches(design, clock, bus, this.l2, this.diagnostics, (address) =>
      this.checkStartup(address),
    );
    const { caches, l2, fml, banks, tmu } = this;
    const parts = Object.entries({ caches, l2, fml, banks, tmu, vga, videoIn, expansion });
    this.state = Object.fromEntries(parts.map(([name, part]) => [name, part.state]));
    this.watchRegisters();
  }

  get chips(): PixelMemory {
    return this.l2;
  }

  reset(): void {
    this.catchUp();
    this.caches.invalidate(Csr.ICC);
    this.caches.invalidate(Csr.DCC);
    for (const master of [this.tmu, ...Object.values(this.streams)]) master.stop();
    this.readController();
  }

  afterRestore(): void {
    this.readController();
  }

  /** Takes in the SDRAM controller's settings, after any change to them. */
  readController(): void {
    this.banks.timing = this.devices.hpdmc.timing;
    this.startupFault = startupFault(this.devices.hpdmc, this.design);
  }

  /** Brings the memory bus, and with it the meter, up to the present cycle. */
  catchUp(): void {
    this.fml.advanceTo(this.system.clock.now);
  }

  /** The host's writes go behind every cache, as a debugger's or a loader's should. */
  noteHostWrite(address: number, length: number): void {
    this.caches.forget(address, length);
    if (isL2Flush(address)) this.l2.flush(this.system.clock.now, address);
    else if (reachesSdram(address)) this.l2.makeCoherent(address, length);
  }

  throughBridge(unit: string, address: number, length: number, isWrite: boolean): number {
    const { l2 } = this;
    const { now } = this.system.clock;
    if (!reachesSdram(address)) return 0;
    this.checkStartup(address);
    let at = now;
    for (let from = address, end = address + length; from < end;) {
      const count = Math.min(end - from, BURST_BYTES - (from % BURST_BYTES));
      at = l2.fetch(at, from);
      if (isWrite) l2.noteWrite(from, count);
      else if (l2.isStaleHere(from, count))
        this.diagnostics.report(`stale read by the ${unit}: the L2 cache was not flushed`, from);
      from += count;
    }
    return at - now;
  }

  meshThroughBridge(
    unit: string,
    address: number,
    columns: number,
    rows: number,
    isWrite: boolean,
  ): number {
    let cycles = 0;
    // The bus runs ahead with each row, so the last one's wait includes the others'.
    for (let row = 0; row < rows; row++) {
      const rowAddress = address + row * MESH_ROW_BYTES;
      cycles = Math.max(cycles, this.throughBridge(unit, rowAddress, 8 * columns, isWrite));
    }
    return cycles;
  }

  sweep(unit: SweepingUnit, sweep: Sweep): void {
    this.catchUp();
    if (sweep.bytes > 0) this.checkStartup(SDRAM_BASE + (sweep.address & SDRAM_MASK));
    this.streams[unit].begin(sweep);
  }

  drawTmuJob(job: Job): Pixel | undefined {
    const { diagnostics, texelCache, l2 } = this;
    const texture = SDRAM_BASE + job.textureAddress;
    this.catchUp();
    this.checkStartup(texture);
    if (risksChannelConflict(job))
      diagnostics.report('inter-channel cache conflict: this would lock up the 2010 TMU', texture);
    const trace = new TmuTrace(job, texelCache, l2, diagnostics);
    const last = drawScalar(l2, job, trace);
    trace.closeBurst();
    // The texel cache is first cleared, a line in each cycle.
    const origin = this.system.clock.now + texelCache.lines;
    const rectangles = job.x.rectangles * job.y.rectangles;
    this.tmu.begin(trace, origin, rectangles * rectangleCycles(job) + PIPELINE_CYCLES);
    return last;
  }

  tmuCyclesLeft(): number {
    this.catchUp();
    return Math.max(this.tmu.endsAt - this.system.clock.now, this.tmu.isWaiting ? 1 : 0);
  }

  private checkStartup(address: number): void {
    if (this.startupFault) this.system.warn(this.startupFault, address);
  }

  private watchRegisters(): void {
    const { csrBlocks } = this.system.bus;
    const { fmlMeter, hpdmc } = this.devices;
    checkRegisters(csrBlocks, this.devices, this.diagnostics);
    csrBlocks[CsrBlock.hpdmc] = intercept(hpdmc, {
      write: (offset, value) => {
        this.catchUp();
        hpdmc.write(offset, value);
        this.readController();
      },
    });
    csrBlocks[CsrBlock.fmlMeter] = intercept(fmlMeter, {
      isVolatile: () => true,
      read: (offset) => {
        this.catchUp();
        return fmlMeter.read(offset);
      },
      write: (offset, value) => {
        this.catchUp();
        fmlMeter.write(offset, value);
      },
    });
  }
}
