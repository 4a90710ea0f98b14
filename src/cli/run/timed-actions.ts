import { InvalidArgumentError, Option } from 'commander';
import { ACTION_NAMES, type BoardAction, parseAction } from '../../station/board-actions';
import { errorMessage } from '../../station/error-message';
import type { Attached, Attachment, Run } from './attachment';

interface TimedAction {
  readonly seconds: number;
  readonly action: BoardAction;
}

interface Options {
  at?: TimedAction[];
}

function addAction(text: string, earlier: TimedAction[] = []): TimedAction[] {
  const match = /^\s*(\d+\.?\d*|\.\d+)\s+([^]+)$/.exec(text);
  if (!match) throw new InvalidArgumentError('Expected seconds and an action: "1.5 key Enter".');
  try {
    return [...earlier, { seconds: Number(match[1]), action: parseAction(match[2]) }];
  } catch (error) {
    throw new InvalidArgumentError(errorMessage(error));
  }
}

function attach(run: Run, { at = [] }: Options): Attached {
  for (const { seconds, action } of at) run.at(seconds, () => action(run.machine));
  return {};
}

/** Keyboard, mouse, MIDI, DMX, remote control and buttons, by the board's clock. */
export const timedActions: Attachment<Options> = {
  options: () => [
    new Option(
      '--at <"seconds action">',
      `do one of these to the board (repeatable): ${ACTION_NAMES.join(', ')}`,
    ).argParser(addAction),
  ],
  attach,
};
