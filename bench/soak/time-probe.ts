import { compileOrThrow } from '../../src/station/live/jobs/trial-run';
import type { Frame, PlayerEvent } from '../../src/station/player';

const FRAMES = 300;
/** No eye sees a frame's motion vary by a tenth. */
const ALLOWED_JITTER = 0.1;

const PROBES = {
  'probe.fnp': 'per_frame: rot = sin(time)',
  'probe.milk': '[preset00]\nper_frame_1=rot = sin(time);\n',
};

/** Whether `time`, and a sine of it, still move evenly in patches of both dialects. */
export async function probeTime(
  play: (events: PlayerEvent[]) => Frame[],
  fps: number,
): Promise<boolean> {
  let smooth = true;
  for (const [slot, text] of Object.entries(PROBES)) {
    const opening: PlayerEvent[] = [
      { type: 'load', slot, ...(await compileOrThrow(slot, text)) },
      { type: 'play', slots: [slot] },
      { type: 'watch', variables: true },
    ];
    const seen = Array.from({ length: FRAMES }, () => play(opening.splice(0)))
      .flat()
      .flatMap(({ report: { slot: from, variables } }) =>
        from === slot && variables ? [variables] : [],
      );
    const steps = seen.slice(1).map(({ time }, index) => time - seen[index].time);
    const jitter = Math.max(...steps.map((step) => Math.abs(step * fps - 1)));
    const sineJitter = Math.max(
      ...seen.slice(1).map(({ time, rot }, index) => {
        const expected = Math.sin(time) - Math.sin(seen[index].time);
        return Math.abs(rot - seen[index].rot - expected) * fps;
      }),
    );
    const [a, b] = [jitter, sineJitter].map((share) => (100 * share).toFixed(1));
    const where = `${slot} at time = ${seen.at(-1)?.time.toFixed(0)}`;
    console.log(`  ${where}: time is off by at most ${a}% of a frame, and sin(time) by ${b}%`);
    smooth &&= steps.length > FRAMES / 2 && Math.max(jitter, sineJitter) <= ALLOWED_JITTER;
  }
  return smooth;
}
