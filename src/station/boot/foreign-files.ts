// A raw binary has no signature, so other kinds of file are told by theirs.

const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ['\x89PNG', 'a PNG picture'],
  ['\xff\xd8\xff', 'a JPEG picture'],
  ['GIF8', 'a GIF picture'],
  ['%PDF', 'a PDF document'],
  ['RIFF', 'a sound or video file'],
  ['OggS', 'a sound file'],
  ['fLaC', 'a sound file'],
  ['ID3', 'a sound file'],
  ['PK\x03\x04', 'a zip archive'],
  ['\x1f\x8b\x08', 'a gzip archive'],
  ['\xfd7zXZ', 'an xz archive'],
  ['!<arch>', 'a library'],
  ['MZ\x90\x00', 'a Windows program'],
  ['\xcf\xfa\xed\xfe', 'a macOS program'],
  ['\0asm', 'a WebAssembly module'],
  ["'\x05\x19V", 'a U-Boot image (use the vmlinux that it was made from)'],
  ['\x00\x09\x0f\xf0\x0f\xf0', 'an FPGA bitstream'],
  ['\xff\xfe', 'text'],
  ['\xfe\xff', 'text'],
];

const SAMPLE_SIZE = 4096;

function isText(sample: Buffer): boolean {
  const controls = sample.some(
    (byte) => byte < 32 && !'\t\n\r'.includes(String.fromCharCode(byte)),
  );
  return !controls && sample.filter((byte) => byte < 127).length > 0.8 * sample.length;
}

/** What a file is, if it is plainly not LM32 code. */
export function foreignKind(file: Buffer): string | undefined {
  const start = file.toString('latin1', 0, 8);
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  return known?.[1] ?? (isText(file.subarray(0, SAMPLE_SIZE)) ? 'text' : undefined);
}
