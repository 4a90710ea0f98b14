const NOT_SELECTED = 0x1_0000;
const NOT_WRITING = 0x2_0000;

/** Words of the Spartan-6 configuration protocol. */
const SYNC = 0xaa99_5566;
const WRITE_GENERAL_2 = 0x3281;
const WRITE_COMMAND = 0x30a1;
const REBOOT = 0x000e;
const DESYNC = 0x000d;

/** The rescue bitstream's address in flash, in halfwords, from bit 16 up. */
const RESCUE_BITSTREAM = 0x05;

/** The FPGA's configuration port, as far as software uses it: to reboot into a bitstream. */
export class Icap {
  readonly state = { synced: false, previous: 0, bitstream: 0 };

  constructor(private readonly reboot: (rescue: boolean) => void) {}

  reset(): void {
    Object.assign(this.state, { synced: false, previous: 0, bitstream: 0 });
  }

  write(value: number): void {
    if (value & (NOT_SELECTED | NOT_WRITING)) return;
    const { state } = this;
    const { previous } = state;
    const word = (state.previous = value & 0xffff);
    if (!state.synced) state.synced = previous * 0x1_0000 + word === SYNC;
    else if (previous === WRITE_GENERAL_2) state.bitstream = word & 0xff;
    else if (previous === WRITE_COMMAND && word === DESYNC) state.synced = false;
    else if (previous === WRITE_COMMAND && word === REBOOT)
      this.reboot(state.bitstream === RESCUE_BITSTREAM);
  }
}
