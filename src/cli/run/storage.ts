import { Option } from 'commander';
import { openCard } from '../../station/storage/card';
import { keepFlashInFile } from '../../station/storage/flash-file';
import { type Attached, type Attachment, type Run, warn } from './attachment';

interface Options {
  card?: string;
  flashFile?: string;
}

function attach(
  { machine, isResumed, finish }: Run,
  { card: cardPath, flashFile }: Options,
): Attached {
  const card = cardPath === undefined ? undefined : openCard(cardPath);
  if (card) machine.memoryCard.insert(card.disk, { stayedIn: isResumed });
  card?.warnings.forEach(warn);
  const closeFlash =
    flashFile === undefined ? undefined : keepFlashInFile(machine.flash, flashFile, finish);
  return {
    close(): void {
      card?.close();
      closeFlash?.();
    },
  };
}

/** The memory card and the flash's file. */
export const storage: Attachment<Options> = {
  options: () => [
    new Option('--card <image|folder>', 'insert a memory card; a folder is never written to'),
    new Option('--flash-file <file>', 'keep the flash in this file, which is made if it is new'),
  ],
  attach,
};
