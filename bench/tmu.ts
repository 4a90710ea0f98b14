// The TMU's fill rate on the jobs that make up a frame, beside the scalar model and a plain loop.
import type { Engine } from '../src/emulator/device';
import { Machine } from '../src/emulator/machine';
import { type Settings, TMU_CTL_ADDITIVE } from '../src/emulator/tmu/registers';
import { bestTimes } from './accelerators/best-time';
import { bilinearLoop } from './accelerators/bilinear-loop';
import { loadTmuJob, runTmuJob, TEXTURE } from './accelerators/tmu-job';

/** From the destination to the texture, both running from -0.5 to 0.5. */
type Mapping = (x: number, y: number) => [number, number];

interface Workload extends Partial<Settings> {
  name: string;
  width: number;
  height: number;
  map: Mapping;
  /** Rectangles along each side; 1 by default. */
  mesh?: number;
  /** Texels along each side; 512 by default. */
  texels?: number;
  additive?: boolean;
}

const rotated =
  (angle: number, zoom: number): Mapping =>
  (x, y) => [
    zoom * (x * Math.cos(angle) - y * Math.sin(angle)),
    zoom * (x * Math.sin(angle) + y * Math.cos(angle)),
  ];
const wavy: Mapping = (x, y) => [
  0.97 * x + 0.02 * Math.sin(9 * y),
  0.97 * y + 0.02 * Math.cos(7 * x),
];
const whole: Mapping = (x, y) => [x, y];
const echo: Mapping = (x, y) => [-x / 1.3, y / 1.3];
const ROTOZOOM = { angle: 0.6, zoom: 1.1 };

const square = { width: 512, height: 512 };
const hd = { width: 1280, height: 720 };
const fullHd = { width: 1920, height: 1080 };

const WORKLOADS: Workload[] = [
  { name: 'rotozoom 512', ...square, mesh: 32, map: rotated(ROTOZOOM.angle, ROTOZOOM.zoom) },
  { name: 'quarter turn 512', ...square, mesh: 32, map: rotated(Math.PI / 2, 1.1) },
  { name: 'warp, decay 512', ...square, mesh: 32, map: wavy, brightness: 61 },
  { name: 'warp, decay 512, mesh 64', ...square, mesh: 64, map: wavy, brightness: 61 },
  {
    name: 'warp, decay 1024, mesh 64',
    width: 1024,
    height: 1024,
    texels: 1024,
    mesh: 64,
    map: wavy,
    brightness: 61,
  },
  { name: 'rotated layer, added 512', ...square, map: rotated(0.3, 1), alpha: 40, additive: true },
  { name: 'blended copy 512', ...square, map: whole, alpha: 40 },
  { name: 'scale 512 to 640x480', width: 640, height: 480, map: whole },
  { name: 'scale 512 to 1280x720', ...hd, map: whole },
  { name: 'scale 512 to 1920x1080', ...fullHd, map: whole },
  { name: 'scale 1024 to 1920x1080', ...fullHd, texels: 1024, map: whole },
  { name: 'echo 512 on 1280x720', ...hd, map: echo, alpha: 31 },
  { name: 'echo 512 on 1920x1080', ...fullHd, map: echo, alpha: 31 },
];

function noise(count: number): Uint16Array {
  return Uint16Array.from({ length: count }, (_, at) => Math.imul(at * at, 0x9e37_79b1) >>> 16);
}

/** Returns a function that draws the job once, through the unit's registers. */
function prepare(machine: Machine, workload: Workload): () => void {
  const { width, height, map, mesh = 1, texels = 512 } = workload;
  const toTexture = (position: number): number => Math.round((position + 0.5) * texels * 64);
  loadTmuJob(machine, {
    vertex(column, row) {
      const [x, y] = map(column / mesh - 0.5, row / mesh - 0.5);
      return [toTexture(x), toTexture(y)];
    },
    ...{ meshColumns: mesh, meshRows: mesh, targetWidth: width, targetHeight: height },
    ...{ rectangleWidth: width / mesh, rectangleHeight: height / mesh },
    ...{ textureWidth: texels, textureHeight: texels },
    ...{ textureMaskX: 64 * texels - 1, textureMaskY: 64 * texels - 1 },
    ...workload,
  });
  return () => runTmuJob(machine, workload.additive ? TMU_CTL_ADDITIVE : 0);
}

function makeMachine(engine: Engine): Machine {
  const machine = new Machine({ engine });
  machine.writeBytes(TEXTURE, new Uint8Array(noise(1024 * 1024).buffer));
  return machine;
}

function prepareBaseline(): () => void {
  const [texture, target] = [noise(514 * 512), noise(512 * 512)];
  const cos = Math.round(65536 * ROTOZOOM.zoom * Math.cos(ROTOZOOM.angle));
  const sin = Math.round(65536 * ROTOZOOM.zoom * Math.sin(ROTOZOOM.angle));
  return () => bilinearLoop(texture, target, cos, sin);
}

export async function benchTmu(): Promise<void> {
  const baseline = prepareBaseline();
  const [plain, fast] = [makeMachine('interpreter'), makeMachine('jit')];
  const table: Record<string, object> = {};
  for (const workload of WORKLOADS) {
    const [simd, scalar, loop] = await bestTimes(
      prepare(fast, workload),
      prepare(plain, workload),
      baseline,
    );
    const rate = (workload.width * workload.height) / simd;
    const loopRate = (512 * 512) / loop;
    table[workload.name] = {
      'ms a job': Number((1000 * simd).toFixed(2)),
      'Mpixel/s': Math.round(rate / 1e6),
      'x scalar model': Number((scalar / simd).toFixed(1)),
      'loop Mpixel/s': Math.round(loopRate / 1e6),
      'x loop': Number((rate / loopRate).toFixed(1)),
    };
  }
  console.log('TMU, in CPU time, beside its scalar model and a plain bilinear loop.');
  console.table(table);
}
