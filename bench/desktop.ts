// The real Electron application against the wall clock. Both suites need Xvfb.
import { setTimeout as sleep } from 'node:timers/promises';
import { patchesUnder } from '../src/station/live/open-files';
import { BUILT_IN_FOLDER } from '../src/station/show/patch-ref';
import { newShow } from '../src/station/show/show';
import type { Show } from '../src/station/show/show';
import { memoryByRole } from './desktop/process-memory';
import { windowState, withDesktop } from './desktop/rig';
import type { Desktop } from './desktop/rig';
import { spread } from './live/rig';
import { reportTrend } from './soak/memory-trend';

const PAGES = { output: 'output.html', controls: 'index.html' };
const SECONDS_A_PATCH = 4;
const READING_SECONDS = 20;
const KILLS = 5;
const GIVE_UP_MS = 120_000;

async function busyShow(folder = BUILT_IN_FOLDER): Promise<Show> {
  const show = newShow(await patchesUnder(folder));
  return { ...show, advance: { ...show.advance, seconds: SECONDS_A_PATCH, shuffle: true } };
}

/** Waits until a page, in any process but `notIn`, has painted two frames in a row. */
async function movingWindow(
  desktop: Desktop,
  page: string,
  notIn?: number,
): Promise<{ pid: number; painted: number }> {
  let before = null;
  for (const deadline = performance.now() + GIVE_UP_MS; performance.now() < deadline;) {
    const now = await windowState(desktop, page);
    if (now && now.pid !== notIn && now.pid === before?.pid && now.painted > before.painted)
      return now;
    before = now ?? before;
    await sleep(25);
  }
  throw new Error(`The picture in ${page} stands still.`);
}

export async function benchDesktop(): Promise<void> {
  console.log('Desktop application, 640x480 at 30 frames a second');
  await withDesktop(await busyShow(), async (desktop) => {
    for (const [name, page] of Object.entries(PAGES)) {
      const seconds: number[] = [];
      while (seconds.length < KILLS) {
        await sleep(6000);
        const { pid } = await movingWindow(desktop, page);
        const start = performance.now();
        process.kill(pid, 'SIGKILL');
        await movingWindow(desktop, page, pid);
        seconds.push((performance.now() - start) / 1000);
      }
      console.log(`  ${name} renderer killed, seconds to a moving picture: ${spread(seconds, 2)}`);
    }
  });
}

export async function soakDesktop(options: { minutes: number; patches?: string }): Promise<void> {
  const show = await busyShow(options.patches);
  const plan = `${show.setList.length} patches, a blend every ${SECONDS_A_PATCH} s`;
  console.log(`Desktop soak: ${options.minutes} minutes, ${plan}`);
  await withDesktop(show, async (desktop) => {
    const { controls, app } = desktop;
    const errors: string[] = [];
    controls.on('pageerror', ({ message }) => errors.push(message));
    const views = await controls
      .getByRole('navigation', { name: 'Views' })
      .getByRole('button')
      .all();
    const first = await movingWindow(desktop, PAGES.output);
    const series = new Map<string, number[]>();
    const start = performance.now();
    let last = first;
    for (let reading = 1; performance.now() - start < options.minutes * 60_000; reading++) {
      await views[reading % views.length].dispatchEvent('click');
      await sleep(READING_SECONDS * 1000);
      last = await movingWindow(desktop, PAGES.output);
      const memory = memoryByRole(app.process().pid ?? 0);
      memory.forEach((size, role) => series.set(role, [...(series.get(role) ?? []), size]));
      const sizes = [...memory].map(([role, size]) => `${role} ${size.toFixed(0)}`).join(', ');
      console.error(`  ${((performance.now() - start) / 60_000).toFixed(1)} min, MB: ${sizes}`);
    }
    const fps = ((last.painted - first.painted) * 1000) / (performance.now() - start);
    await controls.getByRole('button', { name: 'Settings', exact: true }).dispatchEvent('click');
    const health = await controls.getByText(/^Restarts: /).innerText();
    console.log(`  ${fps.toFixed(1)} frames a second on the output. ${health}`);
    errors.forEach((message) => console.log(`  script error: ${message}`));
    const flat = [...series].map(([role, sizes]) => reportTrend(role, sizes));
    const unbroken = last.pid === first.pid && health.startsWith('Restarts: 0 ');
    if (flat.includes(false) || !unbroken || errors.length > 0) throw new Error('The soak failed.');
  });
}
