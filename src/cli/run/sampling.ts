import { Option } from 'commander';
import { intercept } from '../../emulator/debug/intercept';
import { OutputFile } from '../../station/debug/trace/output-file';
import { functionAt, Profile } from '../../station/debug/trace/profile';
import { Timeline } from '../../station/debug/trace/timeline';
import type { Attached, Attachment, Run } from './attachment';

/** Of the stock clock, about 50 µs. A prime, so that it keeps in step with no timer or loop. */
const SAMPLE_CYCLES = 4001;

interface Options {
  profile?: string;
  timeline?: string;
}

/** Ends a slice of the CPU's at each sample, which changes no result. */
function samplePc(run: Run, interval: number, take: (pc: number) => void): void {
  const { cpu, clock } = run.machine.system;
  intercept(cpu, 'advance', (advance) => (limit) => {
    if (run.isReplaying()) return advance(limit);
    const due = (Math.floor(clock.now / interval) + 1) * interval;
    advance(Math.min(limit, due));
    for (let at = due; at <= clock.now; at += interval) take(run.machine.pc);
  });
}

function attach(run: Run, options: Options): Attached {
  const { machine, symbols } = run;
  const [profileFile, timelineFile] = [options.profile, options.timeline].map((path) =>
    path === undefined ? undefined : new OutputFile(path),
  );
  if (!profileFile && !timelineFile) return {};
  const profile = new Profile();
  const timeline = timelineFile && new Timeline(machine, timelineFile, () => !run.isReplaying());
  const interval = Math.round(SAMPLE_CYCLES * machine.clock.multiplier);
  samplePc(run, interval, (pc) => {
    const name = functionAt(symbols, pc);
    profile.add(name);
    timeline?.sample(name);
  });
  return {
    close(): void {
      profileFile?.write(profile.format(interval / machine.cyclesPerSecond));
      profileFile?.close();
      timeline?.close();
      timelineFile?.close();
    },
  };
}

/** The profile and the timeline, which share their samples of the PC. */
export const sampling: Attachment<Options> = {
  options: () => [
    new Option('--profile <file>', "write each function's share of the CPU's time"),
    new Option('--timeline <file.json>', 'write what the CPU, PFPU and TMU did when, for Perfetto'),
  ],
  attach,
};
