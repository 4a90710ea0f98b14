// The thread that holds the live board. It has no clock of its own: it runs a frame when told to.
import { parentPort, workerData } from 'node:worker_threads';
import { errorMessage } from '../../error-message';
import { Player } from '../../player';
import type { PlayerEvent } from '../../player';
import { LIVE_PLAYER } from './board-messages';
import type { BoardStart, StepResult, ToBoard } from './board-messages';
import { warmUp } from './warm-up';

const SDRAM = 0x4000_0000;
const CODE_BYTES = 1 << 20;

const player = new Player(LIVE_PLAYER);

function step(events: PlayerEvent[]): StepResult {
  const start = performance.now();
  const refusals: string[] = [];
  for (const event of events) {
    try {
      player.apply(event);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      refusals.push(errorMessage(error));
    }
  }
  return {
    frames: player.step(),
    audioNeeded: player.audioNeeded,
    dmxOut: player.dmxOut(),
    refusals,
    fault: player.fault?.message ?? null,
    milliseconds: performance.now() - start,
  };
}

function onMessage(message: ToBoard): void {
  if (message.type === 'crashFirmware') {
    player.machine.writeBytes(SDRAM, new Uint8Array(CODE_BYTES));
    player.machine.start(SDRAM);
    return;
  }
  const result = step(message.events);
  const pixels = result.frames.map((frame) => frame.pixels.buffer as ArrayBuffer);
  parentPort?.postMessage(result, pixels);
}

// Messages wait in the port until it has a listener.
const prepared = (workerData as BoardStart) === 'warm' ? warmUp(player) : Promise.resolve();
void prepared.then(() => parentPort?.on('message', onMessage));
