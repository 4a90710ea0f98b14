// The live station against the wall clock: how soon it reacts, what it drops, how soon it recovers.
// Unlike the other suites, this one needs an otherwise idle machine.
import { setTimeout as sleep } from 'node:timers/promises';
import { SAMPLE_RATE } from '../src/station/audio/pcm';
import type { Station } from '../src/station/live/station';
import type { ShowInput } from '../src/station/performance/show-input';
import type { Frame } from '../src/station/player';
import { patchPath } from '../src/station/show/patch-ref';
import { frameWhere, spread, withStation } from './live/rig';

const FRAME_MS = 1000 / 30;
const TRIALS = 20;
const SWITCHES = 40;

/** Its border lights up for a drum, a controller, a DMX channel or a fader. */
const PROBE = `midi "any" { knob = pot(1, 1); }
lit = range(knob);
decay = 0; wave_a = 0; ob_size = 0.05; ob_a = 1;
per_frame: ob_g = min(1, above(bass, 0.05) + lit + idmx1);`;

const CONTROLS: Record<string, (on: number) => ShowInput> = {
  'on-screen fader': (on) => ({ type: 'variable', name: 'ob_g', value: on }),
  'MIDI controller': (on) => ({ type: 'midi', bytes: Uint8Array.of(0xb0, 1, 127 * on) }),
  'DMX channel': (on) => ({ type: 'dmx', channels: new Uint8Array(512).fill(255 * on, 0, 1) }),
};

const isLit = ({ pixels, width }: Frame): boolean => ((pixels[4 * width + 4] >> 5) & 63) > 32;

/** Frames of real time from each trigger to the first lit picture, over every phase of a frame. */
async function latencies(station: Station, set: (on: number) => void): Promise<number[]> {
  const found: number[] = [];
  for (let trial = 0; trial < TRIALS; trial++) {
    set(0);
    await sleep(4 * FRAME_MS);
    await frameWhere(station, (frame) => !isLit(frame));
    await sleep((trial / TRIALS) * FRAME_MS);
    const start = performance.now();
    set(1);
    found.push(((await frameWhere(station, isLit)) - start) / FRAME_MS);
  }
  set(0);
  return found;
}

async function benchReaction(station: Station): Promise<void> {
  // A sound card without delay: each pull returns what has sounded up to that moment.
  let hitAt = Infinity;
  station.audio.pull = (frames) => {
    const first = frames - ((performance.now() - hitAt) * SAMPLE_RATE) / 1000;
    const kick = (age: number): number => 28_000 * Math.sin((2 * Math.PI * 70 * age) / SAMPLE_RATE);
    return new Int16Array(2 * frames).map((_, at) =>
      at >> 1 < first ? 0 : kick((at >> 1) - first),
    );
  };
  const report = (name: string, frames: number[]): void =>
    console.log(`  ${name} to picture, in frames: ${spread(frames, 2)}`);
  report('drum hit', await latencies(station, (on) => (hitAt = on ? performance.now() : Infinity)));
  for (const [name, input] of Object.entries(CONTROLS).reverse())
    report(name, await latencies(station, (on) => station.stage.input(input(on))));
}

async function droppedFrames({ stage }: Station, switching: boolean): Promise<string> {
  let [dropped, ticks] = [0, 0];
  const overruns = (): number => stage.lastFrame?.report.overruns ?? 0;
  const before = overruns();
  const [onDrop, onTick] = [(): number => dropped++, (): number => ticks++];
  stage.on('dropped', onDrop).on('tick', onTick);
  for (let count = 0; count < SWITCHES; count++) {
    if (switching) stage.input({ type: 'action', action: 'next' });
    await sleep(400);
  }
  stage.off('dropped', onDrop).off('tick', onTick);
  return `${dropped + overruns() - before} of ${ticks} frames dropped`;
}

async function benchSwitching(station: Station): Promise<void> {
  console.log(`  no switch: ${await droppedFrames(station, false)}`);
  const { setList } = station.document.show;
  let [thumbnails, done] = [0, false];
  const making = (async () => {
    for (; !done; thumbnails++) {
      const { patch } = setList[thumbnails % setList.length];
      await station.jobs.background.run('renderThumbnail', patchPath(patch));
    }
  })();
  const result = await droppedFrames(station, true);
  done = true;
  await making;
  console.log(`  ${SWITCHES} blends, while ${thumbnails} thumbnails were made: ${result}`);
}

async function benchRecovery(station: Station): Promise<void> {
  for (const failure of ['emulator', 'firmware'] as const) {
    const seconds: number[] = [];
    for (let trial = 0; trial < 5; trial++) {
      // Another patch each time: one that keeps bringing the board down would be banned.
      station.stage.input({ type: 'action', action: 'next' });
      await sleep(3000);
      let lost = false;
      station.stage.once('lost', () => (lost = true));
      const start = performance.now();
      station.stage.board.drill(failure);
      seconds.push(((await frameWhere(station, () => lost)) - start) / 1000);
    }
    console.log(`  ${failure} lost, seconds to the next frame: ${spread(seconds, 2)}`);
  }
}

/** It needs naudiodon, and any capture device as the system's default. */
async function benchAudioRecovery({ settings, audio }: Station): Promise<void> {
  async function readyProcess(other: number | null): Promise<number | null> {
    for (const deadline = performance.now() + 10_000; performance.now() < deadline;) {
      const { state, hostPid } = audio.status();
      if (state === 'ready' && hostPid !== other) return hostPid;
      await sleep(10);
    }
    return null;
  }
  settings.update({ audio: { ...settings.value.audio, source: 'device' } });
  const seconds: number[] = [];
  for (let pid = await readyProcess(null); seconds.length < 5;) {
    if (pid === null) return console.log(`  audio process not measured: ${audio.status().message}`);
    await sleep(1000);
    const start = performance.now();
    process.kill(pid, 'SIGKILL');
    pid = await readyProcess(pid);
    seconds.push((performance.now() - start) / 1000);
  }
  console.log(`  audio process killed, seconds until it captures again: ${spread(seconds, 2)}`);
}

export async function benchLive(): Promise<void> {
  console.log('Live station, 640x480 at 30 frames a second');
  await withStation(PROBE, benchReaction);
  await withStation(null, async (station) => {
    await benchSwitching(station);
    await benchRecovery(station);
    await benchAudioRecovery(station);
  });
}
