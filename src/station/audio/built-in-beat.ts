// Sixteen bars of house in A minor, for when no source has been chosen.
import { type AudioTrack, SAMPLE_RATE, toInt16 } from './pcm';
import { fall, noiseAt, sineOfTurns } from './portable-math';

const BEAT_BPM = 120;

/** Sample frames in a sixteenth note. */
const STEP = (SAMPLE_RATE * 60) / BEAT_BPM / 4;
const BAR = 16 * STEP;
const BARS = 16;
const LOOP = BARS * BAR;
/** The one bar without kick or bass, which leads back to the start. */
const BREAK_BAR = BARS - 1;

/** Hertz: a bass note and three chord tones each for Am, F, C and G. */
const CHORDS = [
  { root: 55, tones: [220, 261.63, 329.63] },
  { root: 43.65, tones: [220, 261.63, 349.23] },
  { root: 65.41, tones: [261.63, 329.63, 392] },
  { root: 49, tones: [246.94, 293.66, 392] },
];
const ARPEGGIO = [0, 2, 1, 2, 0, 1, 2, 1, 0, 2, 1, 0, 2, 1, 2, 1];

/** For each step of a bar, the step on which the note that is sounding began. */
function rhythm(pattern: string): number[] {
  return [...pattern].map((_, step) => {
    const start = pattern.lastIndexOf('x', step);
    return start >= 0 ? start : pattern.lastIndexOf('x') - pattern.length;
  });
}

const KICK = rhythm('x...x...x...x...');
const SNARE = rhythm('....x.......x...');
const SNARE_ROLL = rhythm('x...x...x.x.xxxx');
const BASS = rhythm('..x...x...x..xx.');
const STAB = rhythm('...x..x...x...x.');
const SPARSE_LEAD = rhythm('x.....x....x..x.');
const BUSY_LEAD = rhythm('x.xx.xx.x.xx.xxx');

/** The note of a rhythm that is sounding at one instant. */
interface Note {
  step: number;
  /** Seconds since it began. */
  age: number;
  /** Fades in and out over a few milliseconds, so that notes do not click. */
  gate: number;
}

function noteAt(starts: number[], inBar: number): Note {
  const step = Math.floor(inBar / STEP);
  const elapsed = inBar - starts[step] * STEP;
  const ends = step === 15 || starts[step + 1] !== starts[step];
  const left = ends ? (step + 1) * STEP - inBar : STEP;
  const gate = Math.min(1, elapsed / 48, left / 192, inBar / 48);
  return { step: starts[step] & 15, age: elapsed / SAMPLE_RATE, gate };
}

function kick({ age, gate }: Note): number {
  const turns = 52 * age + 2.4 * (1 - fall(age * 45));
  return 0.85 * gate * fall(age * 8) * sineOfTurns(turns);
}

function snare({ age, gate }: Note, index: number): number {
  if (age > 0.4) return 0;
  // Averaging neighbours takes the edge off the noise.
  const rattle = noiseAt(index >> 3) + 0.5 * (noiseAt(index) + noiseAt(index - 1));
  return gate * (0.3 * rattle * fall(age * 17) + 0.3 * sineOfTurns(190 * age) * fall(age * 28));
}

function hat(inBar: number, index: number): number {
  const open = Math.floor(inBar / STEP) % 4 === 2;
  const age = (inBar % STEP) / SAMPLE_RATE;
  const hiss = noiseAt(~index) - noiseAt(~index + 1);
  return hiss * (open ? 0.09 * fall(age * 32) : 0.045 * fall(age * 90));
}

/** One sine bent by another: bright when struck, mellow as it fades. */
function pluck(hertz: number, { age, gate }: Note, speed: number, brightness: number): number {
  const level = fall(age * speed);
  const turns = hertz * age;
  return gate * level * sineOfTurns(turns + brightness * level * sineOfTurns(turns));
}

function softClip(sample: number): number {
  const x = Math.max(-1.4, Math.min(1.4, sample));
  return x - (x * x * x) / 5.88;
}

function synthesizeStep(step: number): Int16Array {
  const samples = new Int16Array(STEP * 2);
  const bar = step >> 4;
  const { root, tones } = CHORDS[bar % CHORDS.length];
  for (let frame = 0; frame < STEP; frame++) {
    const index = step * STEP + frame;
    const inBar = index - bar * BAR;

    let centre = snare(noteAt(bar === BREAK_BAR ? SNARE_ROLL : SNARE, inBar), index);
    if (bar !== BREAK_BAR)
      centre += kick(noteAt(KICK, inBar)) + 0.3 * pluck(root * 2, noteAt(BASS, inBar), 9, 0.2);

    const stab = noteAt(STAB, inBar);
    centre += 0.22 * pluck(tones[1], stab, 7, 0.14);
    const low = 0.22 * pluck(tones[0], stab, 7, 0.14);
    const high = 0.22 * pluck(tones[2], stab, 7, 0.14);

    const note = noteAt(bar < BARS / 2 ? SPARSE_LEAD : BUSY_LEAD, inBar);
    const lead = 0.26 * pluck(tones[ARPEGGIO[note.step]] * 4, note, 9, 0.08);
    const pan = note.step % 2 === 0 ? 0.25 : -0.25;

    const left = centre + low + 0.6 * high + lead * (1 - pan) + hat(inBar, index);
    const right = centre + high + 0.6 * low + lead * (1 + pan) + hat(inBar, index + LOOP);
    samples[2 * frame] = toInt16(softClip(left));
    samples[2 * frame + 1] = toInt16(softClip(right));
  }
  return samples;
}

const synthesizedSteps: Int16Array[] = [];

/** The samples from `position` on. They depend on nothing else, and repeat every 32 seconds. */
export function synthesizeBeat(position: number, frames: number): Int16Array {
  const samples = new Int16Array(frames * 2);
  for (let frame = Math.max(0, -position); frame < frames;) {
    const index = (position + frame) % LOOP;
    const step = Math.floor(index / STEP);
    const offset = index - step * STEP;
    const count = Math.min(frames - frame, STEP - offset);
    synthesizedSteps[step] ??= synthesizeStep(step);
    samples.set(synthesizedSteps[step].subarray(offset * 2, (offset + count) * 2), frame * 2);
    frame += count;
  }
  return samples;
}

export const builtInBeat: AudioTrack = {
  length: Infinity,
  read: (position, frames) => Promise.resolve(synthesizeBeat(position, frames)),
  close: () => undefined,
};
