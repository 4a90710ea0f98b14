import type { Frame } from '../../player';
import { BUILT_IN_FOLDER, patchName } from '../../show/patch-ref';
import type { PatchRef } from '../../show/patch-ref';
import type { Service } from '../context';
import { patchesUnder } from '../open-files';

const DEAD_SECONDS = 5;
/** A patch that is playing at this many losses of the board in a row, each soon after the last. */
const LOSSES_TO_CONDEMN = 3;
const LOSS_WINDOW_MS = 30_000;
/** The upper bits of each RGB565 channel; a picture with none of them set looks black. */
const VISIBLE_BITS = 0b11110_111100_11110;

function isBlack({ pixels }: Frame): boolean {
  return pixels.every((pixel) => (pixel & VISIBLE_BITS) === 0);
}

/** Keeps a picture on the screen when patches are broken, black or bring the board down. */
export const safetyNetService: Service = (context) => {
  const { stage, patches, notify, session, every, onClose } = context;
  const { setList, master } = stage.performer;
  const next = (): void => stage.input({ type: 'action', action: 'next' });

  stage.on('news', (news) => {
    if (news.type === 'skipped')
      notify('warning', `Cannot play ${patchName(news.patch)}. ${news.message}`);
  });
  stage.on('stepped', ({ refusals }) => refusals.forEach((refusal) => notify('error', refusal)));

  const builtIns = patchesUnder(BUILT_IN_FOLDER).catch(() => []);
  let fallbacksTried = 0;
  const isEmpty = (): boolean => setList.deck.playing.length === 0 && !setList.deck.switching;
  stage.on('step', async () => {
    if (!isEmpty()) return;
    const patch = (await builtIns)[fallbacksTried++];
    if (patch && isEmpty()) stage.input({ type: 'cutTo', patch });
  });

  let losses = { patch: '' as PatchRef, count: 0, time: 0 };
  stage.on('lost', (cause) => {
    notify('warning', `The board was restarted: ${cause}.`);
    const patch = setList.deck.playing.at(-1) ?? '';
    const again = patch === losses.patch && performance.now() - losses.time < LOSS_WINDOW_MS;
    losses = { patch, count: again ? losses.count + 1 : 1, time: performance.now() };
    if (!patch || losses.count < LOSSES_TO_CONDEMN) return;
    patches.condemn(patch, 'It keeps bringing the board down.');
    next();
  });

  let black = { frame: null as Frame | null, seconds: 0 };
  every(1000, () => {
    const frame = stage.lastFrame;
    const { master: level, blackout, freeze } = master.switches;
    const meantToShow = level === 1 && !blackout && !freeze;
    const automatic = setList.progress !== null && !setList.locked && setList.held.length === 0;
    const canMoveOn = automatic && setList.upcoming !== setList.position;
    if (!frame || frame === black.frame) return;
    const samePatch = frame.report.slot === black.frame?.report.slot;
    const dead = meantToShow && canMoveOn && samePatch && isBlack(frame);
    black = { frame, seconds: dead ? black.seconds + 1 : 0 };
    if (black.seconds < DEAD_SECONDS) return;
    notify('warning', `Skipped ${patchName(frame.report.slot ?? '')}, which stayed black.`);
    black.seconds = 0;
    next();
  });

  let recorded = '';
  every(500, () => {
    const switches = { ...master.switches, locked: setList.locked };
    const state = { position: setList.position, patch: setList.chosen, switches };
    if (JSON.stringify(state) !== recorded) session.update({ stage: state });
    recorded = JSON.stringify(state);
  });
  onClose(() => session.update({ stage: null }));
};
