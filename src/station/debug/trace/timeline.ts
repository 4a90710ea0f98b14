// The Trace Event format, in its array form, which Perfetto opens even if the run was killed.
import { intercept } from '../../../emulator/debug/intercept';
import { onHandlers, onInterruptRequest, onJobStart } from '../../../emulator/debug/listeners';
import type { Machine } from '../../../emulator/machine';
import type { Output } from './output-file';

const TRACKS = ['CPU', 'Interrupts', 'PFPU', 'TMU', 'VGA'] as const;
type Track = (typeof TRACKS)[number];

interface Span {
  readonly name: string;
  readonly start: number;
  readonly args?: object;
}

/** What the CPU, the PFPU and the TMU were busy with, side by side. */
export class Timeline {
  private readonly open = new Map<Track, Span>();

  constructor(
    private readonly machine: Machine,
    private readonly output: Output,
    private readonly isOn: () => boolean,
  ) {
    const board = { ph: 'M', pid: 1, name: 'process_name', args: { name: 'Milkymist One' } };
    output.write(`[\n${JSON.stringify(board)}`);
    for (const name of TRACKS) this.emit(name, { ph: 'M', name: 'thread_name', args: { name } });

    const { pfpu, tmu, vga } = machine;
    onJobStart(pfpu, () => {
      const { mesh, vectout } = pfpu.state.run;
      this.begin('PFPU', `${mesh.width}x${mesh.height} vertices`, { instructions: vectout + 1 });
    });
    onJobStart(tmu, () => {
      const { settings } = tmu.state;
      const width = settings.meshColumns * settings.rectangleWidth;
      const height = settings.meshRows * settings.rectangleHeight;
      this.begin('TMU', `${width}x${height} pixels`, { ...settings });
    });
    onInterruptRequest(machine, (line) => {
      if (line === 'pfpu' || line === 'tmu') this.end(line === 'tmu' ? 'TMU' : 'PFPU');
    });
    onHandlers(machine, {
      enter: (name) => this.begin('Interrupts', name),
      leave: () => this.end('Interrupts'),
    });
    intercept(vga, 'onFrame', (onFrame) => () => {
      const name = `buffer 0x${vga.activeBase.toString(16)}`;
      this.begin('VGA', name, { frame: vga.state.frames });
      onFrame();
    });
  }

  /** The function that a sample found the CPU in. */
  sample(name: string): void {
    if (this.open.get('CPU')?.name !== name) this.begin('CPU', name);
  }

  close(): void {
    for (const track of TRACKS) this.end(track);
    this.output.write('\n]\n');
  }

  private begin(track: Track, name: string, args?: object): void {
    this.end(track);
    if (this.isOn()) this.open.set(track, { name, start: this.machine.cycles, args });
  }

  private end(track: Track): void {
    const span = this.open.get(track);
    if (!span || !this.isOn()) return;
    this.open.delete(track);
    const { cycles, cyclesPerSecond } = this.machine;
    const [from, to] = [span.start, cycles].map((cycle) =>
      Math.round((1e9 * cycle) / cyclesPerSecond),
    );
    if (to >= from)
      this.emit(track, {
        ph: 'X',
        name: span.name,
        ts: from / 1000,
        dur: (to - from) / 1000,
        args: span.args,
      });
  }

  private emit(track: Track, event: object): void {
    this.output.write(`,\n${JSON.stringify({ pid: 1, tid: TRACKS.indexOf(track) + 2, ...event })}`);
  }
}
