// The solid layers as a patch's author sees them.
import { readFileSync } from 'node:fs';
import { MATERIAL_TABLES, materialTables } from '../../../scripts/firmware/material-tables';
import { TEXTURES } from '../../../src/emulator/texture-core/registers';
import { MAX_MODEL_TRIANGLES } from '../../../src/patch/solids';
import type { Picture } from '../../../src/station/player';
import { drawSlice } from '../../../src/station/solid/slice';
import {
  colourAt,
  compiled,
  expectBounds,
  expectColour,
  flat,
  lightOf,
  milk,
  type Rgb,
  Stage,
} from '../../support/stage';
import { lastDrawing, layerPatch, settingsOf } from './rig';

const SMALL = { width: 256, height: 256, textureSize: 256 } as const;
const stage = new Stage(SMALL);
const show = (patch: ReturnType<typeof compiled>, on = stage) => on.start(patch).step(2);
const lower = (variables: Record<string, number>) => milk(settingsOf(1, variables));

/** Fog with no noise, shifted to the end of its palette. */
const WHITE = { texture: 3, rough: 0, shift: 1, light: 0 };
const PLACES = [0.1, 0.3, 0.5, 0.7, 0.9].flatMap((x) => [0.15, 0.5, 0.85].map((y) => [x, y]));

function expectAlike(actual: Picture, expected: Picture) {
  for (const [x, y] of PLACES) expectColour(colourAt(actual, x, y), colourAt(expected, x, y), 0.04);
}

test('the committed tables are what the materials give (else: npm run firmware)', () => {
  expect(readFileSync(MATERIAL_TABLES, 'utf8')).toBe(materialTables());
});

test.each(TEXTURES)('a flat layer of %s is the slice that the texture command draws', (texture) => {
  const frame = show(
    lower({ texture: TEXTURES.indexOf(texture), scale: 2, u: 0.25, v: -0.5, w: 3.125 }),
  );
  expectAlike(frame, drawSlice({ texture, ...SMALL, scale: 2, drift: [0.25, -0.5, 3.125] }));
});

test('palettes count from 1, and a third of a turn of hue takes red to green', () => {
  expectAlike(
    show(lower({ palette: 9 })),
    drawSlice({ texture: 'marble', ...SMALL, palette: 'jade' }),
  );
  const [red, green, blue] = colourAt(show(lower({ ...WHITE, palette: 3 })), 0.5, 0.5);
  expectColour(colourAt(show(lower({ ...WHITE, palette: 3, hue: 1 / 3 })), 0.5, 0.5), [
    blue,
    red,
    green,
  ]);
});

test('position and size place a layer the same way in both dialects', () => {
  const variables = { ...WHITE, size: 0.25, x: 0.25, y: 0.75 };
  const fourByThree = new Stage({ textureSize: 256 });
  for (const patch of [lower(variables), layerPatch(variables)])
    expectBounds(show(patch, fourByThree), [0.125, 0.625, 0.375, 0.875]);
});

test('the first layer lies under the borders, and the second blends or adds over them', () => {
  const over = (layer: number, more: Record<string, number>): Rgb =>
    colourAt(show(flat([0.5, 0, 0], settingsOf(layer, { ...WHITE, ...more }))), 0.3, 0.3);
  expectColour(over(1, {}), [0.5, 0, 0]);
  expectColour(over(2, {}), [1, 1, 1]);
  expectColour(over(2, { a: 0.5 }), [0.75, 0.5, 0.5]);
  expectColour(over(2, { a: 0.25, additive: 1 }), [0.75, 0.25, 0.25]);
  expectColour(over(2, { shape: 2, size: 0.5 }), [0.5, 0, 0]);
  expectColour(over(2, { shift: 0, cut: 0.6 }), [0.5, 0, 0]);
  expectColour(over(2, { shift: 0, cut: 0.4 }), [0.47, 0.47, 0.47]);
});

test('a lamp above and to the left lights a solid', () => {
  const frame = show(lower({ ...WHITE, shift: 0.1, shape: 2, light: 1 }));
  expect(colourAt(frame, 0.4, 0.35)[1]).toBeGreaterThan(1.8 * colourAt(frame, 0.67, 0.7)[1]);
});

test('what a layer drew goes round the feedback loop', () => {
  const code = 'solid1_a = equal(seen, 0); seen = 1;';
  const patch = milk({
    ...settingsOf(1, { ...WHITE, size: 0.25 }),
    fDecay: 1,
    dx: 0.0625,
    per_frame_1: code,
  });
  expectBounds(stage.start(patch).step(5), [0.625, 0.375, 0.875, 0.625], 0.02);
});

test('angles and drift keep moving after hours', () => {
  const late = 40_000;
  const at = (ry: number, w: number) => show(lower({ texture: 3, shape: 1, size: 1.6, ry, w }));
  expectAlike(at(late, late + 0.25), at(late % (2 * Math.PI), 0.25));
});

test('the board without the core plays on, and draws no layer', () => {
  expect(lightOf(show(lower(WHITE), new Stage({ ...SMALL, textureCore: false })))).toBe(0);
});

test('the detailed model shows the same picture, and finds no fault with the caches', () => {
  const patch = milk({
    ...settingsOf(1, { texture: 4 }),
    ...settingsOf(2, { shape: 1, rx: 1, a: 0.8 }),
    ob_a: 0.1,
    ob_size: 0.5,
  });
  const detailed = new Stage({ ...SMALL, model: 'detailed', clock: 'stock', everyFrame: true });
  const warnings: unknown[] = [];
  detailed.player.machine.onWarning = (warning) => warnings.push(warning);
  expectAlike(detailed.cut(patch).step(2), show(patch));
  expect(warnings).toEqual([]);
});

test('no value of any variable stops the board or draws a pixel twice', () => {
  const values = [0, -1, 1e-9, 63.9, -8191, 1e30, -1e30];
  const names = [
    'texture',
    'palette',
    'scale',
    'shift',
    'rough',
    'size',
    'x',
    'y',
    'z',
    'rx',
    'u',
    'hue',
    'light',
  ];
  show(milk(settingsOf(1, { rx: 1, ry: 1 })));
  for (let round = 0; round < 40; round++) {
    stage.player.apply({ type: 'override', name: 'solid1_shape', value: round });
    names.forEach((name, index) => {
      const value = (round + index) % 3 ? null : values[(round * 5 + index) % values.length];
      stage.player.apply({ type: 'override', name: `solid1_${name}`, value });
    });
    stage.step();
    expect(lastDrawing(stage.player.machine).counts.every((count) => count < 2)).toBe(true);
  }
  for (const name of [...names, 'shape'])
    stage.player.apply({ type: 'override', name: `solid1_${name}`, value: null });
  expect(stage.player.fault).toBeNull();
});

test('a model too tangled to finish is cut short, and the show goes on', () => {
  const sheets = Array.from({ length: MAX_MODEL_TRIANGLES }, (_, index) => {
    const z = Math.sin(index * index) / 4;
    return `v -1 -1 ${z}\nv 1 -1 ${-z}\nv ${z} 1 0\nf -3 -2 -1\n`;
  });
  const unhurried = new Stage({ ...SMALL, everyFrame: true });
  expect(
    unhurried.cut(layerPatch({ shape: 4, size: 2 }, sheets.join(''))).step().report.cutShort,
  ).toBe(true);
  expectColour(colourAt(unhurried.cut(lower(WHITE)).step(), 0.5, 0.5), [1, 1, 1]);
});
