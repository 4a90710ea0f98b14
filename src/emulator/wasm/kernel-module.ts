import type { Sdram } from '../memory/sdram';

/** A module that was built ahead of time. It is compiled on first use, once for all machines. */
export class KernelModule<Exports> {
  private module: WebAssembly.Module | undefined;

  constructor(private readonly bytes: Uint8Array) {}

  instantiate({ memory }: Sdram): Exports {
    this.module ??= new WebAssembly.Module(this.bytes);
    return new WebAssembly.Instance(this.module, { env: { memory } }).exports as Exports;
  }
}
