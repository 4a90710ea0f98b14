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

function compare(shape: number, triangles: Triangle[], pose: Pose, obj?: string) {
  const side = stage.player.settings.textureSize;
  const { report } = stage.cut(layerPatch({ shape, ...pose }, obj)).step(2);
  const casts = rayCast(triangles, pose, side, NUDGES);
  if (casts[0].every((texel) => texel === MISS)) return { pixels: 0, quads: 0 };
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
  expect(report.cutShort).toBe(false);
  expect(faults).toEqual({
    overlaps: 0,
    cracks: Math.min(faults.cracks, obj ? slipped : 0),
    strays: Math.min(faults.strays, slipped),
    wrong: Math.min(faults.wrong, 3 * slipped),
  });
  return { pixels, quads };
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
    // Its corners hold the model's centre and size as they are.
    const far = 1.2 / Math.sqrt(3);
    const frame = [
      [-far, -far, -far],
      [far, far, far],
      [0.3, -0.3, 0],
    ];
    fc.assert(
      fc.property(pose, soup, (pose, soup) => {
        const triangles = [frame, ...soup];
        const lines = triangles.map(
          (corners) => `${corners.map((corner) => `v ${corner.join(' ')}\n`).join('')}f -3 -2 -1\n`,
        );
        compare(4, triangles, pose, lines.join(''));
      }),
      { numRuns: 3, endOnFailure: true },
    );
  });
});

test('a cube on the largest texture is as exact, and takes few quads', () => {
  stage.player.apply({ type: 'settings', settings: { textureSize: 1024 } });
  const pose = { size: 1, x: 0.5, y: 0.5, z: 0, rx: 0.5, ry: 0.7, rz: 0.2, scale: 1, u: 0, w: 0 };
  const { pixels, quads } = compare(1, SHAPES.cube, pose);
  expect(pixels).toBeGreaterThan(200_000);
  // Six triangles: two quads each, and one where a sharp tip leaves a pixel on its own.
  expect(quads).toBeLessThanOrEqual(6 * 3);
});
