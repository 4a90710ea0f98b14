import type { Board, CsrDevice, Stateful } from './device';
import { Ac97 } from './devices/ac97';
import { Cables } from './devices/cables';
import { DebugRom } from './devices/debug-rom';
import { DmxIn, DmxOut } from './devices/dmx';
import { Ethernet } from './devices/ethernet';
import { EthernetPhy } from './devices/ethernet-phy';
import { Flash } from './devices/flash';
import { FmlMeter } from './devices/fml-meter';
import { Hpdmc } from './devices/hpdmc';
import { Infrared } from './devices/infrared';
import { MemoryCard } from './devices/memory-card/memory-card';
import { createMonitor } from './devices/monitor';
import { Sysctl, type SysctlWiring } from './devices/sysctl';
import { Uart } from './devices/uart';
import { Usb } from './devices/usb/usb';
import { Vga } from './devices/vga';
import { VideoIn } from './devices/video-in/video-in';
import { Irq } from './interrupts';
import { type Bus, CsrBlock, Slave } from './memory/bus';
import { Pfpu } from './pfpu/pfpu';
import { TextureCore } from './texture-core/texture-core';
import { Tmu } from './tmu/tmu';

export interface Part extends Stateful {
  reset(): void;
}

/** Every device of the board, by the name that a Machine offers it under, and how each is wired. */
export class Peripherals {
  readonly flash: Flash;
  readonly uart: Uart;
  readonly sysctl: Sysctl;
  readonly hpdmc: Hpdmc;
  readonly vga: Vga;
  readonly memoryCard: MemoryCard;
  readonly ac97: Ac97;
  readonly pfpu: Pfpu;
  readonly tmu: Tmu;
  readonly ethernet: Ethernet;
  readonly fmlMeter: FmlMeter;
  readonly videoIn: VideoIn;
  readonly midi: Uart;
  readonly dmxOut: DmxOut;
  readonly dmxIn: DmxIn;
  readonly infrared: Infrared;
  readonly usb: Usb;
  readonly cables: Cables;
  /** An expansion that the stock board lacks. */
  readonly textureCore: TextureCore | undefined;

  /** What a reset and a snapshot reach. The names are part of the snapshot format. */
  readonly parts = new Map<string, Part>();

  constructor(board: Board, bus: Bus, wiring: SysctlWiring, hasTextureCore: boolean) {
    const add = <P extends Part>(name: string, part: P): P => {
      this.parts.set(name, part);
      return part;
    };
    const addCsr = <D extends CsrDevice>(name: keyof typeof CsrBlock, device: D): D =>
      (bus.csrBlocks[CsrBlock[name]] = add(name, device));

    this.flash = bus.slaves[Slave.flash] = add('flash', new Flash(board, () => bus.onFlashWrite()));
    bus.slaves[Slave.debugRom] = add('debugRom', new DebugRom(() => this.sysctl.debugRomLocked));
    this.uart = addCsr(
      'uart',
      new Uart(board, { name: 'uart', irq: Irq.uart, baud: 115_200, patient: true }),
    );
    this.sysctl = addCsr('sysctl', new Sysctl(board, wiring));
    this.hpdmc = addCsr('hpdmc', new Hpdmc());
    this.vga = addCsr('vga', new Vga(board));
    this.vga.ddc = add('monitor', createMonitor());
    this.memoryCard = addCsr('memoryCard', new MemoryCard(board));
    this.ac97 = addCsr('ac97', new Ac97(board));
    this.pfpu = addCsr('pfpu', new Pfpu(board));
    this.tmu = addCsr('tmu', new Tmu(board));

    this.ethernet = addCsr('ethernet', new Ethernet(board));
    bus.slaves[Slave.ethernet] = this.ethernet.memory;
    this.ethernet.mdio = add('phy', new EthernetPhy());
    this.fmlMeter = addCsr('fmlMeter', new FmlMeter());
    this.videoIn = addCsr('videoIn', new VideoIn(board));
    this.midi = addCsr(
      'midi',
      new Uart(board, { name: 'midi', irq: Irq.midi, baud: 31_250, patient: false }),
    );
    this.dmxOut = addCsr('dmxOut', new DmxOut(board));
    this.dmxIn = addCsr('dmxIn', new DmxIn(board));
    this.dmxIn.toTransmitter = (levels) => this.dmxOut.passThrough(levels);
    this.infrared = addCsr('infrared', new Infrared(board));
    this.usb = addCsr('usb', new Usb(board));
    bus.slaves[Slave.usb] = this.usb.memory;
    this.cables = add('cables', new Cables(this));
    if (hasTextureCore)
      this.textureCore = bus.expansion = add('textureCore', new TextureCore(board));
  }
}
