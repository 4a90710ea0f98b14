import { CueFollower } from '../../performance/cue-follower';
import type { Service } from '../context';

/** The show's cues act live while the show's own music is what the board hears. */
export const cueService: Service = ({ stage, audio, settings, document }) => {
  let { cues } = document.show;
  let follower: CueFollower | null = null;

  stage.on('tick', () => {
    const { show } = document;
    const { source, file } = settings.value.audio;
    const applies =
      show.cuesLive && show.cues.length > 0 && source === 'file' && file === show.music;
    if (!applies || show.cues !== cues) follower = null;
    cues = show.cues;
    const transport = applies && audio.transportStatus;
    if (!transport || !transport.playing) return;
    follower ??= new CueFollower(show);
    for (const input of follower.inputsAt(transport.seconds)) stage.input(input);
  });
};
