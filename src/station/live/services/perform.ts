import { keyEvent } from '../../mapping/events';
import type { StageState } from '../../protocol/perform';
import type { Service } from '../context';
import type { Connection } from '../hub';
import { publishChanges } from '../publish-changes';

/** The performer's controls, and the state of the stage. */
export const performService: Service = ({ hub, stage, audio }) => {
  const { performer } = stage;
  const { setList, master } = performer;

  const stageState = (): StageState => ({
    ...master.switches,
    locked: setList.locked,
    playing: setList.deck.playing,
    withoutShaders: setList.deck.withoutShaders,
    position: setList.position,
    upcoming: setList.upcoming,
    overrides: master.overrides,
  });
  const publishStage = publishChanges(hub, 'stage', stageState);

  stage.on('tick', () => {
    publishStage();
    const { bass = 0, mid = 0, treb = 0 } = stage.lastFrame?.report.levels ?? {};
    hub.publish('pulse', {
      progress: setList.progress,
      bpm: performer.bpm,
      beatCount: performer.beatCount,
      peak: audio.status().meter.peak,
      bands: { bass, mid, treb },
    });
  });

  // A key held in a window that goes away would otherwise stay down for ever.
  let keyboard: Connection | null = null;
  const releaseKeys = (): void => stage.input({ type: 'releaseControls', kind: 'key' });
  hub.onDisconnect((connection) => connection === keyboard && releaseKeys());

  hub.handle({
    'perform.action': ({ action }) => stage.input({ type: 'action', action }),
    'perform.level': ({ level, value }) => stage.input({ type: 'level', level, value }),
    'perform.goTo': ({ index }) => stage.input({ type: 'goTo', index }),
    'perform.play': ({ patch }) => stage.input({ type: 'patch', patch }),
    'perform.variable': ({ name, value }) =>
      stage.input(value === null ? { type: 'release', name } : { type: 'variable', name, value }),
    'perform.key': ({ code, down }, from) => {
      keyboard = from;
      stage.input({ type: 'input', event: keyEvent(code, down) });
    },
    'perform.releaseKeys': releaseKeys,
    'perform.ir': ({ code }) => stage.input({ type: 'ir', code }),
    'perform.button': ({ button, down }) => stage.input({ type: 'button', button, down }),
    'perform.drill': ({ failure }) => stage.board.drill(failure),
  });
};
