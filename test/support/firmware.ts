import type { Machine, MachineOptions } from '../../src';
import { collectWarnings } from './board';
import { builtLibrary } from './built-library';
import { RAM } from './lm32';

/** A board with the stock flash and no application, and a terminal on its UART. */
export class Bench {
  readonly machine: Machine;
  readonly warnings: string[];
  private printed = '';

  constructor(options?: MachineOptions) {
    this.machine = new builtLibrary.Machine(options);
    builtLibrary.loadStockFlash(this.machine, { application: null });
    this.warnings = collectWarnings(this.machine);
    this.machine.uart.onTransmit = (byte) => (this.printed += String.fromCharCode(byte));
  }

  startExample(name: string) {
    this.machine.writeBytes(RAM, builtLibrary.readFirmware(`examples/${name}`));
    this.machine.start(RAM);
    return this;
  }

  /** Runs on, and returns what was printed meanwhile. */
  run(seconds: number) {
    this.printed = '';
    this.machine.run(seconds * this.machine.cyclesPerSecond);
    return this.printed.replaceAll('\r', '');
  }
}
