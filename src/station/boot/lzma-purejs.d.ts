declare module 'lzma-purejs' {
  interface Input {
    readByte(): number;
  }
  interface Output {
    writeByte(byte: number): void;
  }
  export function decompressFile(input: Input, output: Output): unknown;
  export function compressFile(input: Uint8Array): Uint8Array;
}
