/** The amplitude of one frequency in one side of 48 kHz stereo, with full scale at 1. */
export function amplitudeAt(samples: Int16Array, hertz: number, side = 0) {
  const step = (2 * Math.PI * hertz) / 48_000;
  const { sin, cos } = Math;
  let real = 0;
  let imaginary = 0;
  for (let frame = 0; frame < samples.length / 2; frame++) {
    real += samples[2 * frame + side] * cos(frame * step);
    imaginary += samples[2 * frame + side] * sin(frame * step);
  }
  return (4 * Math.hypot(real, imaginary)) / samples.length / 32768;
}

/** A rising tone, so that no stretch looks like another. Each channel has its own pitch. */
export function sweep(seconds: number, channel: number) {
  return 0.4 * Math.sin(2 * Math.PI * (200 + 100 * channel + 30 * seconds) * seconds);
}

interface WavOptions {
  rate?: number;
  channels?: number;
  bits?: number;
  float?: boolean;
  /** Makes the header extensible. */
  mask?: number;
  frames: number;
  sample: (frame: number, channel: number) => number;
}

export function wav({ rate = 48_000, channels = 2, bits = 16, ...options }: WavOptions) {
  const { float, mask, frames, sample } = options;
  const size = bits / 8;
  const data = Buffer.alloc(frames * channels * size);
  for (let index = 0; index < frames * channels; index++) {
    const value = sample(Math.floor(index / channels), index % channels);
    const whole = Math.round(value * 2 ** (bits - 1));
    if (float && bits === 32) data.writeFloatLE(value, index * size);
    else if (float) data.writeDoubleLE(value, index * size);
    else if (bits === 8) data[index] = whole + 128;
    else data.writeIntLE(whole, index * size, size);
  }
  const format = Buffer.alloc(mask === undefined ? 16 : 40);
  format.writeUInt16LE(mask === undefined ? (float ? 3 : 1) : 0xfffe, 0);
  format.writeUInt16LE(channels, 2);
  format.writeUInt32LE(rate, 4);
  format.writeUInt32LE(rate * channels * size, 8);
  format.writeUInt16LE(channels * size, 12);
  format.writeUInt16LE(bits, 14);
  if (mask !== undefined) {
    format.writeUInt32LE(mask, 20);
    format.writeUInt16LE(float ? 3 : 1, 24);
  }
  const chunk = (name: string, body: Buffer) => {
    const header = Buffer.from(`${name}....`);
    header.writeUInt32LE(body.length, 4);
    return Buffer.concat([header, body, Buffer.alloc(body.length % 2)]);
  };
  const chunks = [chunk('fmt ', format), chunk('LIST', Buffer.from('odd')), chunk('data', data)];
  return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
}

export function largestDifference(a: Int16Array, b: Int16Array) {
  let largest = a.length === b.length ? 0 : Infinity;
  const { abs } = Math;
  for (let at = 0; at < a.length; at++)
    if (abs(a[at] - b[at]) > largest) largest = abs(a[at] - b[at]);
  return largest;
}
