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
