import type { Ac97 } from './ac97';
import type { DmxIn, DmxOut } from './dmx';
import type { Uart } from './uart';

export const CABLE_NAMES = ['dmx', 'midi', 'audio'] as const;
export type CableName = (typeof CABLE_NAMES)[number];

interface Sockets {
  readonly dmxOut: DmxOut;
  readonly dmxIn: DmxIn;
  readonly midi: Uart;
  readonly ac97: Ac97;
}

/** Loop-back cables, each from an output of the board to its own input. The host still hears all. */
export class Cables {
  readonly state: Record<CableName, boolean> = { dmx: false, midi: false, audio: false };

  constructor({ dmxOut, dmxIn, midi, ac97 }: Sockets) {
    dmxOut.toCable = (levels) => {
      if (this.state.dmx) dmxIn.state.levels.set(levels);
    };
    midi.toCable = (byte) => {
      if (this.state.midi) midi.receive([byte]);
    };
    ac97.isLoopedBack = () => this.state.audio;
  }

  plug(name: CableName): void {
    this.set(name, true);
  }

  unplug(name: CableName): void {
    this.set(name, false);
  }

  reset(): void {}

  private set(name: CableName, plugged: boolean): void {
    if (!CABLE_NAMES.includes(name))
      throw new RangeError(`unknown cable "${name}": expected ${CABLE_NAMES.join(', ')}`);
    this.state[name] = plugged;
  }
}
