import { MidiAdapter } from '../../inputs/midi/midi-adapter';
import type { Service } from '../context';
import { MidiFeedback } from '../midi-feedback';
import { publishChanges } from '../publish-changes';

export const midiService: Service = ({ hub, settings, stage, every, onClose }) => {
  const feedback = new MidiFeedback();
  const midi = new MidiAdapter((_message, bytes) => {
    stage.input({ type: 'midi', bytes });
    if (settings.value.midiThru) midi.send(bytes);
  });
  settings.watchField('midi', (chosen) => midi.configure(chosen));
  onClose(() => midi.close());

  stage.on('news', (news) => news.type === 'control' && feedback.heard(news.event));
  const publish = publishChanges(hub, 'midiStatus', () => midi.status());
  every(100, () => {
    publish();
    if (settings.value.midiFeedback && settings.value.midi.output)
      feedback.changes(stage.performer).forEach((bytes) => midi.send(bytes));
  });
};
