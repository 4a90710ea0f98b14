// Needs Debian's pulseaudio, pulseaudio-utils and libasound2-plugins, and naudiodon built.
import { type ChildProcess, execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wav } from '../../station/audio/signals';
import { scratchFolder } from '../../support/scratch-folder';
import { Programs, stop } from '../inputs/programs';
import { startPulseAudio } from '../pulse-audio';
import { launch } from './desktop';
import { eventually, expectMovingPicture, goTo, says } from './page';

const programs = new Programs();
let pulseAudio: ChildProcess;
afterAll(() => programs.stopAll().then(() => stop(pulseAudio)));

test('it starts into a moving patch, and hears a tone even after its audio process is killed', async () => {
  const folder = scratchFolder();
  const tone = join(folder, 'tone.wav');
  const sample = (frame: number) => 0.8 * Math.sin((2 * Math.PI * 80 * frame) / 48_000);
  writeFileSync(tone, wav({ frames: 48_000, sample }));
  pulseAudio = await startPulseAudio(folder);
  const server = `unix:${join(folder, 'socket')}`;
  const { app, page } = await launch({ env: { PULSE_SERVER: server } });
  await expectMovingPicture(page);
  await says(page.locator('.health'), /640×480\s+[1-9]\d* fps\s+\d+\.\d× real time/);

  const meter = async (name: string) =>
    Number(await page.getByRole('meter', { name }).getAttribute('aria-valuenow'));
  const bass = () => meter('Bass');
  await goTo(page, 'Inputs', 'Audio');
  await page.getByRole('radio', { name: 'Live input' }).click();
  await eventually(bass, (level) => expect(level).toBe(0));

  const play = () => programs.start('paplay', `--server=${server}`, tone).once('exit', again);
  const again = (code: number | null): unknown => code === 0 && play();
  play();
  await eventually(bass, (level) => expect(level).toBeGreaterThan(40));
  await eventually(
    () => meter('Treble'),
    (level) => expect(level).toBeLessThan(15),
  );
  await expectMovingPicture(page);

  const audioProcess = () =>
    execFileSync('ps', ['-o', 'pid=,args=', '--ppid', String(app.process().pid)], {
      encoding: 'utf8',
    })
      .split('\n')
      .filter((line) => line.includes('"capture"'))
      .map((line) => parseInt(line))[0];
  const killed = audioProcess();
  process.kill(killed, 'SIGKILL');
  await eventually(audioProcess, (pid) => expect(pid > 0 && pid !== killed).toBe(true));
  await eventually(bass, (level) => expect(level).toBeGreaterThan(40));
}, 600_000);
