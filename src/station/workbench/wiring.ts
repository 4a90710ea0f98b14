import type { Machine } from '../../emulator/machine';
import { openBoard, type OpenedBoard } from '../debug/open-board';
import { servedFolder } from '../lan/served-folder';
import { VirtualLan } from '../lan/virtual-lan';
import { SAMPLE_RATE } from '../audio/pcm';
import { type AudioQueue, dequeue, enqueue } from '../player/audio-queue';
import type { BoardSetup } from '../protocol/board';
import { openCard } from '../storage/card';

/** A board that runs slowly, or not at all, hears the latest sound and misses the rest. */
const MAX_QUEUED = SAMPLE_RATE / 5;

/** A board with its card, the virtual LAN, and the test card on its video input. */
export function assembleBoard(setup: BoardSetup): OpenedBoard {
  const { image, bios, rescue, initrd, commandLine, symbols, card, tftp, textureCore } = setup;
  const board = openBoard(
    {
      image,
      bios,
      rescue,
      initrd,
      commandLine,
      symbols: symbols ? [symbols] : [],
      withoutRenderer: Boolean(tftp),
    },
    {
      model: setup.detailed ? 'detailed' : 'fast',
      clock: setup.turbo ? 'turbo' : 'stock',
      textureCore,
    },
  );
  const { ethernet, memoryCard, videoIn } = board.machine;
  const lan = new VirtualLan(
    (frame, delay) => ethernet.receive(frame, delay),
    tftp ? servedFolder(tftp) : undefined,
  );
  ethernet.onTransmit = (frame) => lan.fromBoard(frame);
  if (card) memoryCard.insert(openCard(card).disk, { stayedIn: board.isResumed });
  if (!board.isResumed) videoIn.connect();
  return board;
}

/** Returns the way to play sound into the line input. */
export function connectSound({ ac97 }: Machine): (samples: Int16Array) => void {
  const queue: AudioQueue = { chunks: [], queued: 0, heard: 0 };
  ac97.input = (samples) => dequeue(queue, samples);
  return (samples) => {
    if (queue.queued > MAX_QUEUED) Object.assign(queue, { chunks: [], queued: 0 });
    enqueue(queue, samples);
  };
}
