import type { Service } from '../context';
import { publishChanges } from '../publish-changes';

/** The sound source. The chosen music is remembered in the show, and comes back with it. */
export const audioService: Service = ({ hub, audio, settings, document, stage, every }) => {
  settings.watchField('audio', (chosen) => {
    void audio.configure(chosen);
    const music = chosen.source === 'file' && chosen.file;
    if (music && document.path && music !== document.show.music) document.edit({ music });
  });
  document.on('opened', ({ music }) => {
    const chosen = settings.value.audio;
    if (!music || music === chosen.file) return;
    // At a gig the sound comes from the desk, whatever the show was rehearsed to.
    if (chosen.source !== 'device')
      settings.update({ audio: { ...chosen, source: 'file', file: music } });
  });

  stage.on('news', (news) => {
    if (news.type !== 'action' || news.action !== 'playPause') return;
    audio.transport({ type: audio.status().transport?.playing ? 'pause' : 'play' });
  });
  every(
    100,
    publishChanges(hub, 'audioStatus', () => audio.status()),
  );
  hub.handle({
    'audio.devices': () => audio.listDevices(),
    'audio.transport': (command) => audio.transport(command),
  });
};
