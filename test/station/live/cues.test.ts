import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/scratch-folder';
import { writeSolidPatches } from '../../support/solid-patch';
import { until } from '../../support/until';
import { wav } from '../audio/signals';
import { runStation } from './running-station';

test("cues act in the live show, wherever the show's music has got to", async () => {
  const folder = scratchFolder();
  const { red, green } = writeSolidPatches(folder);
  const music = join(folder, 'music.wav');
  writeFileSync(music, wav({ rate: 1000, channels: 1, frames: 600_000, sample: () => 0 }));
  const { station, ask, shows } = await runStation([red]);
  station.settings.update({ audio: { ...station.settings.value.audio, speakers: false } });
  await ask('files.open', { paths: [music] });
  const cues = [{ kind: 'patch' as const, seconds: 400, patch: green, cut: true }];
  await ask('show.update', { cues, advance: { ...station.document.show.advance, mode: 'manual' } });
  await until(() => station.audio.transportStatus);
  await shows('red');
  await ask('audio.transport', { type: 'seek', seconds: 401 });
  await shows('green');
});
