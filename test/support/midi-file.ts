/** A Standard MIDI File from the bytes of its tracks. */
export function midiFile(tracks: number[][], { format = 1, division = 96 } = {}) {
  const chunk = (name: string, body: number[]) => {
    const header = Buffer.from(`${name}....`);
    header.writeUInt32BE(body.length, 4);
    return Buffer.concat([header, Buffer.from(body)]);
  };
  return Buffer.concat([
    chunk('MThd', [0, format, 0, tracks.length, division >> 8, division & 255]),
    chunk('XFIH', [1, 2, 3]),
    ...tracks.map((track) => chunk('MTrk', [...track, 0, 0xff, 0x2f, 0])),
  ]);
}
