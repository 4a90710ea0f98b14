// Holds the firmware's quads, and the core's coordinates in them, to a ray cast of the same scene.
import fc from 'fast-check';
import { Stage } from '../../support/stage';
import { MISS, type Pose, rayCast, SHAPES, type Triangle } from './ray-cast';
import { lastDrawing, layerPatch } from './rig';

/** Corners are rounded to 16ths of a pixel, so a pixel may show what a ray this near to it sees. */
const NUDGE = 0.125;
const TOLERANCE_TEXELS = 0.25;
const NUDGES = [
  [0, 0],
  [NUDGE, NUDGE],
  [NUDGE, -NUDGE],
  [-NUDGE, NUDGE],
  [-NUDGE, -NUDGE],
];

/** Slower, but no crease or sliver hides between these. */
const gridOfNudges = (reach: number) => {
  const steps = [0, -1, -0.5, 0.5, 1].map((share) => share * reach);
  return steps.flatMap((right) => steps.map((down) => [right, down]));
};

const stage = new Stage({ textureSize: 256, everyFrame: true });
const between = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: 1000 * min, max: 1000 * max })).map((value) => value / 1000);
const turned = {
  rx: between(-7, 7),
  ry: between(-7, 7),
  rz: between(-7, 7),
  u: between(-2, 2),
  w: between(0, 1),
};
const POSES = {
  'in view': {
    size: between(0.5, 1.2),
    x: between(0.4, 0.6),
    y: between(0.4, 0.6),
    z: between(-1, 0.3),
    scale: between(0.5, 2),
  },
  'round the eye': {
    size: between(1.5, 4),
    x: between(0.2, 0.8),
    y: between(0.2, 0.8),
    z: between(1, 2.6),
    scale: between(0.5, 2),
  },
  'through the back plane': {
    size: between(5, 9),
    x: between(-0.5, 1.5),
    y: between(0, 1),
    z: between(-6, -4),
    scale: between(0.5, 2),
  },
};

const wrapped = (texels: number) => texels - 512 * Math.round(texels / 512);

function compare(shape: number, triangles: Triangle[], pose: Pose, obj?: string, nudges = NUDGES) {
  const side = stage.player.settings.textureSize;
  const { report } = stage.cut(layerPatch({ shape, ...pose }, obj)).step(2);
  const casts = rayCast(triangles, pose, side, nudges);
  if (casts[0].every((texel) => texel === MISS)) return { pixels: 0, quads: 0, wrong: 0 };
  const { counts, texels, quads } = lastDrawing(stage.player.machine);
  const faults = { overlaps: 0, cracks: 0, strays: 0, wrong: 0 };
  let pixels = 0;
  for (let pixel = 0; pixel < counts.length; pixel++) {
    const count = counts[pixel];
    let hits = 0;
    for (const cast of casts) if (cast[3 * pixel] !== MISS) hits++;
    if (count > 1) faults.overlaps++;
    if (count === 0 && hits === casts.length) faults.cracks++;
    if (count > 0 && hits === 0) faults.strays++;
    if (count === 0 || hits < casts.length) continue;
    pixels++;
    for (let at = 3 * pixel; at < 3 * pixel + 3; at++) {
      let above = 0;
      let below = 0;
      for (const cast of casts) {
        const error = wrapped(cast[at] - texels[at]);
        if (error > TOLERANCE_TEXELS) above++;
        if (error < -TOLERANCE_TEXELS) below++;
      }
      if (above === hits || below === hits) faults.wrong++;
    }
  }
  // What is thinner than the rays are apart, such as the tip of a triangle, can slip between them.
  const slipped = obj ? 6 : 3;
  if (faults.wrong > 3 * slipped && nudges === NUDGES)
    return compare(shape, triangles, pose, obj, gridOfNudges(NUDGE));
  expect(report.cutShort).toBe(false);
  expect(faults).toEqual({
    overlaps: 0,
    cracks: Math.min(faults.cracks, obj ? slipped : 0),
    strays: Math.min(faults.strays, slipped),
    wrong: Math.min(faults.wrong, 3 * slipped),
  });
  return { pixels, quads, wrong: faults.wrong };
}

function compareModel(soup: Triangle[], pose: Pose, nudges = NUDGES) {
  // Its corners hold the model's centre and size as they are.
  const far = 1.2 / Math.sqrt(3);
  const frame = [
    [-far, -far, -far],
    [far, far, far],
    [0.3, -0.3, 0],
  ];
  const triangles = [frame, ...soup];
  const lines = triangles.map(
    (corners) => `${corners.map((corner) => `v ${corner.join(' ')}\n`).join('')}f -3 -2 -1\n`,
  );
  return compare(4, triangles, pose, lines.join(''), nudges);
}

describe.each(Object.entries(POSES))('%s', (_, place) => {
  const pose = fc.record({ ...turned, ...place });

  test.each(Object.keys(SHAPES) as (keyof typeof SHAPES)[])('%s', (name) => {
    let pixels = 0;
    const shape = Object.keys(SHAPES).indexOf(name);
    fc.assert(
      fc.property(pose, (pose) => void (pixels += compare(shape, SHAPES[name], pose).pixels)),
      { numRuns: shape < 2 ? 4 : 2, endOnFailure: true },
    );
    expect(pixels).toBeGreaterThan(1000);
  });

  test('triangles that pass through one another', () => {
    const coordinate = between(-0.69, 0.69);
    const point = fc.tuple(coordinate, coordinate, coordinate);
    const soup = fc.array(fc.tuple(point, point, point), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(pose, soup, (pose, soup) => void compareModel(soup, pose)),
      { numRuns: 3, endOnFailure: true },
    );
  });
});

test('a crease of a torus that runs between the nearest rays is exact', () => {
  const pose = {
    rx: 6.044,
    ry: 1.8,
    rz: -5.351,
    u: 1.209,
    w: 0.7,
    size: 1.835,
    x: 0.23,
    y: 0.469,
    z: 1.389,
    scale: 0.832,
  };
  expect(compare(3, SHAPES.torus, pose).wrong).toBe(0);
});

test('where triangles cross close to the eye, the line between them is within a quarter of a pixel', () => {
  const pose = {
    rx: -6.497,
    ry: 0.302,
    rz: 0.727,
    u: -0.057,
    w: 0.891,
    size: 3.99,
    x: 0.398,
    y: 0.523,
    z: 1.656,
    scale: 1.248,
  };
  // prettier-ignore
  const soup = [
    [[0.397, -0.619, 0.618], [0.573, 0.351, 0.366], [-0.562, -0.489, -0.035]],
    [[-0.43, 0.217, -0.013], [-0.327, -0.396, 0.616], [-0.161, 0.333, -0.44]],
    [[0.326, -0.213, -0.479], [0.209, 0.56, 0.124], [0.321, 0.551, 0.388]],
    [[-0.095, -0.437, 0.654], [0.619, 0.464, 0.358], [-0.006, 0.041, -0.228]],
    [[-0.377, 0.143, -0.195], [0.013, -0.039, 0.079], [0.601, 0.167, -0.597]],
    [[-0.321, 0.311, -0.485], [-0.51, -0.139, 0.321], [-0.673, -0.625, -0.279]],
    [[-0.606, 0.501, 0.225], [0.355, 0.689, 0.391], [-0.448, 0.571, 0.101]],
    [[-0.643, -0.668, 0.648], [-0.342, -0.179, 0.017], [-0.506, 0.248, -0.636]],
    [[0.257, 0.59, -0.151], [0.176, 0.171, -0.306], [-0.304, 0.264, 0.686]],
    [[-0.514, 0.044, -0.53], [-0.172, -0.226, -0.038], [0.376, -0.562, 0.005]],
    [[-0.421, 0.286, 0.062], [0.673, 0.474, 0.032], [-0.491, -0.018, 0.479]],
    [[-0.318, 0.321, -0.126], [-0.63, 0.217, 0.005], [0.305, 0.231, 0.484]],
  ];
  expect(compareModel(soup, pose, gridOfNudges(2 * NUDGE)).wrong).toBe(0);
});

test('a cube on the largest texture is as exact, and takes few quads', () => {
  stage.player.apply({ type: 'settings', settings: { textureSize: 1024 } });
  const pose = { size: 1, x: 0.5, y: 0.5, z: 0, rx: 0.5, ry: 0.7, rz: 0.2, scale: 1, u: 0, w: 0 };
  const { pixels, quads } = compare(1, SHAPES.cube, pose);
  expect(pixels).toBeGreaterThan(200_000);
  // Six triangles: two quads each, and one where a sharp tip leaves a pixel on its own.
  expect(quads).toBeLessThanOrEqual(6 * 3);
});
