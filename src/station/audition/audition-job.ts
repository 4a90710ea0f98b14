// One preset's audition, in a job process.
import { SAMPLE_RATE } from '../audio/pcm';
import { compileForBoard } from '../live/jobs/compile-job';
import { checkOnStockBoard } from '../live/jobs/stock-check-job';
import { bestThumbnail } from '../live/jobs/thumbnail-job';
import type { BoardPatch } from '../performance/deck';
import { DEFAULT_SETTINGS, type Frame, type Picture, type Player } from '../player';
import { restorePlayer, type SavedPlayer, savePlayer } from '../player/saved-player';
import { isLate, offlinePlayer, playFrame } from '../render/play-frame';
import type { Flags } from './flags';
import { FlashCounter } from './flash-counter';
import { looksDifferent, verdictOn } from './verdict';

const { fps } = DEFAULT_SETTINGS;
const FRAME_LENGTH = (2 * SAMPLE_RATE) / fps;
const MOST_KEPT_FRAMES = 60;
const MOST_FLASHES = 3;
/** A preset that has cost this many times the passage's length has shown enough. */
const GIVE_UP_FACTOR = 3;
const LATE_SHARE = 0.1;

/** One board serves every preset, so that none is charged for compiling the firmware. */
let board: { player: Player; fresh: SavedPlayer } | undefined;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function* play(patch: BoardPatch, sound: Int16Array): Generator<{ frame: Frame; cost: number }> {
  const player = board?.player ?? offlinePlayer({});
  board ??= { player, fresh: savePlayer(player) };
  restorePlayer(player, board.fresh);
  player.apply({ type: 'load', slot: 'preset', ...patch });
  player.apply({ type: 'play', slots: ['preset'] });
  for (let at = 0; at < sound.length; at += FRAME_LENGTH) {
    const before = cpuSeconds();
    const frame = playFrame(player, sound.subarray(at, at + FRAME_LENGTH));
    yield { frame, cost: cpuSeconds() - before };
  }
}

function slowness(costs: number[], late: number): string | undefined {
  // The first frames pay for compiling the preset's own code.
  const settled = costs.slice(costs.length >> 1);
  const rate = settled.length / settled.reduce((sum, cost) => sum + cost, 0);
  if (rate < fps) return `${Math.floor(rate)} frames a second`;
  if (late > LATE_SHARE * costs.length)
    return `${late} of ${costs.length} frames late on the turbo clock`;
  return undefined;
}

function playToMusic(patch: BoardPatch, sound: Int16Array): { kept: Frame[]; flags: Flags } {
  const stride = Math.ceil(sound.length / FRAME_LENGTH / MOST_KEPT_FRAMES);
  const flashes = new FlashCounter(fps);
  const [kept, costs]: [Frame[], number[]] = [[], []];
  let [late, spent] = [0, 0];
  for (const { frame, cost } of play(patch, sound)) {
    flashes.push(frame);
    costs.push(cost);
    late += Number(isLate(frame.report));
    if (frame.index % stride === 0) kept.push(frame);
    if ((spent += cost) > (GIVE_UP_FACTOR * sound.length) / 2 / SAMPLE_RATE && frame.index > fps)
      break;
  }
  const flashing = flashes.most > MOST_FLASHES ? `${flashes.most} flashes a second` : undefined;
  return { kept, flags: { flashing, slowHere: slowness(costs, late) } };
}

/** The board is exact, so whatever differs from a run in silence is the music's doing. */
function hearsMusic(patch: BoardPatch, kept: Frame[]): boolean {
  const withMusic = new Map<number, Picture>(kept.map((frame) => [frame.index, frame]));
  const silence = new Int16Array((kept[kept.length - 1].index + 1) * FRAME_LENGTH);
  for (const { frame } of play(patch, silence))
    if (looksDifferent(frame, withMusic.get(frame.index) ?? frame)) return true;
  return false;
}

/** `sound` is a whole number of frames. Throws if the board fails. */
export async function auditionPreset(
  path: string,
  sound: Int16Array,
): Promise<{ flags: Flags; jpeg: Uint8Array | null }> {
  const { ready, problem } = await compileForBoard(path);
  if (!ready) return { flags: { broken: problem }, jpeg: null };
  const { kept, flags } = playToMusic(ready, sound);
  const settled = kept.slice(kept.length >> 1);
  const verdict = verdictOn(settled);
  if (verdict !== 'alive' && !flags.flashing) flags.dead = verdict;
  else if (!hearsMusic(ready, kept)) flags.deaf = 'it looks the same in silence';
  const stock = await checkOnStockBoard(path);
  if (!stock.holds) flags.slowOnBoard = `${Math.floor(stock.fps)} frames a second`;
  const earned = Object.entries(flags).filter(([, reason]) => reason !== undefined);
  return { flags: Object.fromEntries(earned), jpeg: bestThumbnail(settled) };
}
