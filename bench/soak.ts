// A night's show on one board, as fast as it goes.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { MAX_REGIONS } from '../src/emulator/cpu/jit/dispatcher';
import { synthesizeBeat } from '../src/station/audio/built-in-beat';
import { SAMPLE_RATE } from '../src/station/audio/pcm';
import { LIVE_PLAYER } from '../src/station/live/board/board-messages';
import { findPatchFiles } from '../src/station/patch-file';
import { Player, readPatch } from '../src/station/player';
import type { Frame, PlayerEvent } from '../src/station/player';
import { conductShow } from '../src/station/render/conductor';
import type { Conductor } from '../src/station/render/conductor';
import { applyAll } from '../src/station/render/play-frame';
import { BUILT_IN_FOLDER } from '../src/station/show/patch-ref';
import { showSchema } from '../src/station/show/show';
import { reportTrend } from './soak/memory-trend';
import { probeTime } from './soak/time-probe';

export interface SoakOptions {
  hours: number;
  patches?: string;
  small?: boolean;
}

const FPS = 30;
const SECONDS_A_PATCH = 4;
const READINGS = 32;
/** Far more than the board holds, so that each switch loads code afresh. */
const LEAST_ENTRIES = 500;
const SMALL = { width: 160, height: 120, textureSize: 256, meshSize: 16 };

async function conductNight(
  options: SoakOptions,
  warn: (text: string) => void,
): Promise<Conductor> {
  const files = await findPatchFiles(options.patches ?? BUILT_IN_FOLDER);
  const length = Math.max(LEAST_ENTRIES, files.length);
  const show = showSchema.parse({
    setList: Array.from({ length }, (_, index) => ({ patch: `${index}` })),
    advance: { mode: 'time', seconds: SECONDS_A_PATCH, shuffle: true },
    blendSeconds: 1,
    showTitles: true,
    output: { fps: FPS, ...(options.small && SMALL) },
  });
  const { width, height } = show.output;
  const plan = `${files.length} patches, a blend every ${SECONDS_A_PATCH} s`;
  console.log(`Soak: ${options.hours} hours of show at ${width}x${height}, ${plan}`);
  return conductShow(show, {
    midi: [],
    readPatch: (entry) => readPatch(files[Number(entry) % files.length]),
    warn,
  });
}

function megabytesInUse(): { resident: number; heap: number } {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  const { rss, heapUsed } = process.memoryUsage();
  return { resident: rss / 2 ** 20, heap: heapUsed / 2 ** 20 };
}

export async function benchSoak(options: SoakOptions): Promise<void> {
  const warnings = new Set<string>();
  const warn = (text: string): void => void warnings.add(text);
  const conduct = await conductNight(options, warn);
  const player = new Player(LIVE_PLAYER);
  const { jit } = player.machine.system.cpu;
  let [heard, shown, switches, mostRegions] = [0, 0, 0, 0];

  function play(events: PlayerEvent[]): Frame[] {
    const samples = synthesizeBeat(heard, player.audioNeeded);
    heard += samples.length / 2;
    applyAll(player, [...events, { type: 'audio', samples }], warn);
    const frames = player.step();
    if (player.fault) throw new Error(`${player.fault.message}, in frame ${player.steps}`);
    mostRegions = Math.max(mostRegions, jit?.cache.size ?? 0);
    return frames;
  }

  const readings: { resident: number; heap: number }[] = [];
  const framesInAll = options.hours * 3600 * FPS;
  while (readings.length < READINGS) {
    while (player.steps < (framesInAll * (readings.length + 1)) / READINGS) {
      const perFrame = SAMPLE_RATE / FPS;
      const events = await conduct(synthesizeBeat(player.steps * perFrame, perFrame));
      switches += events.filter(({ type }) => type === 'play').length;
      shown += play(events).length;
    }
    const memory = megabytesInUse();
    readings.push(memory);
    const hours = (player.steps / FPS / 3600).toFixed(2);
    const sizes = `${memory.resident.toFixed(0)} MB, heap ${memory.heap.toFixed(1)} MB`;
    console.error(`  ${hours} h: ${sizes}, ${jit?.cache.size} regions`);
  }

  const { user, system } = process.cpuUsage();
  const minutes = ((user + system) / 60e6).toFixed(1);
  console.log(`  ${shown} of ${player.steps} frames, ${switches} switches, ${minutes} CPU minutes`);
  console.log(
    `  JIT: ${jit?.compilations} compiled, at most ${mostRegions} of ${MAX_REGIONS} kept`,
  );
  warnings.forEach((text) => console.log(`  ${text}`));
  const passed = [
    ...(['resident', 'heap'] as const).map((kind) =>
      reportTrend(
        kind,
        readings.map((reading) => reading[kind]),
      ),
    ),
    mostRegions <= MAX_REGIONS,
    await probeTime(play, FPS),
  ];
  if (passed.includes(false)) throw new Error('The soak failed.');
}
