// A layer's scene as docs/texture-core.md describes it, in floating point.
import { MATERIALS } from '../../../src/station/solid/materials';

export type Point = number[];
export type Triangle = Point[];
export type Pose = Record<
  'size' | 'x' | 'y' | 'z' | 'rx' | 'ry' | 'rz' | 'scale' | 'u' | 'w',
  number
>;

const [EYE, FRONT, BACK, ASPECT] = [2.5, 0.4, 8, 4 / 3];
export const MISS = Infinity;

const minus = (a: Point, b: Point) => a.map((value, axis) => value - b[axis]);
const dot = (a: readonly number[], b: Point) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Point, b: Point) =>
  [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);

function surface(columns: number, rows: number, at: (s: number, t: number) => Point): Triangle[] {
  return Array.from({ length: columns * rows }, (_, cell) => {
    const [a, b, c, d] = [0, 1, 3, 2].map((corner) =>
      at(
        ((cell % columns) + (corner & 1)) / columns,
        (Math.floor(cell / columns) + (corner >> 1)) / rows,
      ),
    );
    return [
      [a, b, c],
      [a, c, d],
    ];
  }).flat();
}

const revolved = (distance: number, radius: number, arc: number) =>
  surface(48, 20, (s, t) => {
    const [longitude, latitude] = [2 * Math.PI * s, arc * t - Math.PI / 2];
    const reach = distance + radius * Math.cos(latitude);
    return [reach * Math.cos(longitude), reach * Math.sin(longitude), radius * Math.sin(latitude)];
  });

export const SHAPES = {
  flat: surface(1, 1, (s, t) => [(2 * s - 1) * ASPECT, 2 * t - 1, 0]),
  cube: [0, 1, 2, 3, 4, 5].flatMap((face) =>
    surface(1, 1, (s, t) =>
      [0, 1, 2].map((axis) => 1.4 * [face & 1, s, t][(axis + (face >> 1)) % 3] - 0.7),
    ),
  ),
  sphere: revolved(0, 1, Math.PI),
  torus: revolved(0.8, 0.35, 2 * Math.PI),
};

const ANGLE_STEP = (2 * Math.PI) / 65536;
const stepped = (angle: number) => ANGLE_STEP * Math.trunc(angle / ANGLE_STEP);

/** From the eye, which looks along -z. */
function placed(point: Point, pose: Pose, size: number): Point {
  let [x, y, z] = point.map((value) => value * size * pose.size);
  const turn = (a: number, b: number, angle: number) => [
    a * Math.cos(angle) - b * Math.sin(angle),
    a * Math.sin(angle) + b * Math.cos(angle),
  ];
  [x, y] = turn(x, y, stepped(pose.rz));
  [z, x] = turn(z, x, stepped(pose.ry));
  [y, z] = turn(y, z, stepped(pose.rx));
  return [x + (2 * pose.x - 1) * ASPECT, y + 1 - 2 * pose.y, z + pose.z - EYE];
}

/** For each nudge of the rays off the pixels' centres: marble's u, v and w in texels, or MISS. */
export function rayCast(triangles: Triangle[], pose: Pose, side: number, nudges: Point[]) {
  const { origin, axes } = MATERIALS.marble;
  const drift = [pose.u, 0, pose.w];
  const casts = nudges.map(([right, down]) => ({
    right,
    down,
    depths: new Float64Array(side * side).fill(BACK),
    texels: new Float64Array(3 * side * side).fill(MISS),
  }));
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((point) =>
      placed(point, pose, triangles === SHAPES.flat ? 1 : 0.625),
    );
    if ([a, b, c].every((point) => point[2] > -FRONT)) continue;
    const sides = [cross(b, c), cross(c, a), cross(a, b)];
    const volume = dot(cross(minus(b, a), minus(c, a)), a);
    const textures = axes.map((axis, i) =>
      triangle.map((point) => origin[i] + 512 * drift[i] + dot(axis, point) / pose.scale),
    );
    const [[left, right], [top, bottom]] = [1 / ASPECT, -1].map((gain, axis) => {
      if ([a, b, c].some((point) => point[2] > -0.01)) return [0, side - 1];
      const places = [a, b, c].map(
        (point) => ((gain * EYE * point[axis]) / -point[2] + 1) * (side / 2),
      );
      return [
        Math.max(Math.floor(Math.min(...places)) - 1, 0),
        Math.min(Math.max(...places) + 1, side - 1),
      ];
    });
    for (const cast of casts) {
      const { depths, texels } = cast;
      const ray = [0.5, 0.5, -1];
      const weights = [0.5, 0.5, 0.5];
      for (let y = top; y <= bottom; y++) {
        ray[1] = (1 - (2 * (y + 0.5 + cast.down)) / side) / EYE;
        for (let x = left; x <= right; x++) {
          ray[0] = ((2 * (x + 0.5 + cast.right)) / side - 1) * (ASPECT / EYE);
          for (let i = 0; i < 3; i++) weights[i] = dot(sides[i], ray) / volume;
          if (!(weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0)) continue;
          const depth = 1 / (weights[0] + weights[1] + weights[2]);
          const pixel = y * side + x;
          if (depth < FRONT || depth >= depths[pixel]) continue;
          depths[pixel] = depth;
          for (let i = 0; i < 3; i++) texels[3 * pixel + i] = depth * dot(textures[i], weights);
        }
      }
    }
  }
  return casts.map(({ texels }) => texels);
}
