import { Machine, type MachineOptions } from '../../../src/emulator/machine';
import { instruction, Opcode } from '../../../src/emulator/texture-core/instructions';
import {
  SETTINGS,
  type Settings,
  TEX_COLOURS,
  TEX_CTL,
  TEX_SETTINGS,
} from '../../../src/emulator/texture-core/registers';
import { TEXTURE_CORE_BASE } from '../../../src/emulator/texture-core/texture-core';

export const LIST = 0x4000_0000;
export const BUFFER_A = 0x4010_0000;
export const BUFFER_B = 0x4020_0000;
export const [START, SWITCH, CLEAR] = [Opcode.start, Opcode.switchBuffer, Opcode.clear].map(
  (opcode) => instruction(opcode),
);

/** Sets parameters, by their codes, and draws. */
export function quad(parameters: Record<number, number>) {
  const words = Object.entries(parameters).map(([code, value]) =>
    instruction(Opcode.parameter, Number(code), value),
  );
  return [...words, START];
}

/** Drives the core through the bus, as firmware does. */
export class Rig {
  readonly machine: Machine;

  constructor(options: MachineOptions = {}) {
    this.machine = new Machine({ ...options, textureCore: true });
    this.set({ listAddress: LIST, bufferA: BUFFER_A, bufferB: BUFFER_B, width: 8, height: 4 });
  }

  read(offset: number) {
    return this.machine.read32(TEXTURE_CORE_BASE + offset);
  }

  write(offset: number, value: number) {
    this.machine.write32(TEXTURE_CORE_BASE + offset, value);
  }

  set(settings: Partial<Settings>) {
    SETTINGS.forEach(({ name }, index) => {
      if (settings[name] !== undefined) this.write(TEX_SETTINGS + 4 * index, settings[name]);
    });
  }

  setColours(colourOf: (entry: number) => number) {
    for (let entry = 0; entry < 256; entry++) this.write(TEX_COLOURS + 4 * entry, colourOf(entry));
  }

  start(list: number[]) {
    list.forEach((word, index) => this.machine.write32(LIST + 4 * index, word));
    this.set({ listLength: list.length });
    this.write(TEX_CTL, 1);
  }

  /** Returns the cycles until the core was idle. */
  finish() {
    const { machine } = this;
    const began = machine.cycles;
    while (this.read(TEX_CTL)) machine.run(machine.clock.nextDue - machine.cycles);
    return machine.cycles - began;
  }

  run(list: number[]) {
    this.start(list);
    return this.finish();
  }

  pixels(buffer: number, count: number) {
    const pixels = new Uint16Array(count);
    this.machine.system.sdram.readHalves(buffer, pixels);
    return pixels;
  }
}
