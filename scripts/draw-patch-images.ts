// Draws the pictures that built-in patches use. They are added to the frame, so black is clear.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { ROOT } from './build/source-hash';

type Colour = readonly number[];
/** x and y run from -1 to 1, and channels from 0 to 1. */
type Shader = (x: number, y: number) => Colour;

const { abs, atan2, cos, exp, floor, hypot, max, min, PI, sin } = Math;
const FOLDER = join(ROOT, 'assets', 'patches', 'images');

const clamp = (value: number): number => max(0, min(1, value));
const dimmed = (colour: Colour, by: number): Colour => colour.map((channel) => channel * by);
const glow = (distance: number, width: number): number => exp(-((distance / width) ** 2));
const rainbow = (turns: number): Colour =>
  [0, 1, 2].map((channel) => clamp(0.5 + 0.6 * cos(2 * PI * (turns - channel / 3))));

function noise(x: number, y: number): number {
  const [left, top] = [floor(x), floor(y)];
  const [across, down] = [x - left, y - top].map((t) => t * t * (3 - 2 * t));
  const corner = (dx: number, dy: number): number =>
    abs(sin((left + dx) * 127.1 + (top + dy) * 311.7) * 43758.5) % 1;
  const row = (dy: number): number => corner(0, dy) * (1 - across) + corner(1, dy) * across;
  return row(0) * (1 - down) + row(1) * down;
}

const turbulence = (x: number, y: number): number =>
  [1, 2, 4, 8, 16].reduce((sum, n) => sum + noise(x * n + n, y * n - n) / (2 * n), 0);

const orb =
  (colour: Colour): Shader =>
  (x, y) => {
    const radius = hypot(x, y);
    return colour.map((channel) => channel * clamp(1 - radius) ** 1.5 + 0.2 * glow(radius, 0.2));
  };

const halo: Shader = (x, y) => {
  const [radius, angle] = [hypot(x, y), atan2(y, x)];
  const beads = 0.55 + 0.45 * cos(18 * angle);
  return dimmed(rainbow(angle / (2 * PI)), glow(radius - 0.85, 0.05) * beads);
};

/** Interlaced arches in three rings, like a window's tracery. */
const rosette: Shader = (x, y) => {
  const [radius, angle] = [hypot(x, y), atan2(y, x)];
  const rings = [
    { at: 0.8, depth: 0.16, lobes: 8, colour: [0.15, 0.45, 1] },
    { at: 0.5, depth: 0.13, lobes: 6, colour: [1, 0.15, 0.35] },
    { at: 0.23, depth: 0.12, lobes: 4, colour: [1, 0.7, 0.15] },
  ];
  const lit = rings.map(({ at, depth, lobes, colour }) => {
    const strands = [0, 1, 2].map((strand) => {
      const phase = lobes * angle + (strand * 2 * PI) / 3;
      const slope = (depth * lobes * sin(phase)) / at;
      return glow((radius - at - depth * cos(phase)) / hypot(1, slope), 0.011);
    });
    return dimmed(colour, max(...strands));
  });
  return [0, 1, 2].map((channel) => lit.reduce((sum, colour) => sum + colour[channel], 0));
};

const cloud =
  (seed: number, thin: Colour, dense: Colour): Shader =>
  (x, y) => {
    const swirl = 1.6 * turbulence(1.5 * x + seed, 1.5 * y);
    const density = clamp(2.6 * turbulence(2 * x + swirl + seed, 2 * y - swirl) - 0.95);
    const edge = clamp(2.5 * (1 - hypot(x, y)));
    return thin.map((channel, at) => (channel + (dense[at] - channel) * density) * density * edge);
  };

const star: Shader = (x, y) => {
  const [radius, sector] = [hypot(x, y), (2 * PI) / 5];
  const fromPoint = abs(((atan2(x, y) + 2 * PI) % sector) - sector / 2);
  const outline = radius * cos(fromPoint - 1.1) - 0.41;
  return dimmed([0.85 + 0.15 * y, 0.1 + 0.12 * y, 0.5 - 0.5 * y], glow(outline, 0.025));
};

/** At most one star in each cell of a grid, and none in the corners. */
const stars: Shader = (x, y) => {
  const [u, v] = [x * 14, y * 14];
  const chance = (n: number): number => noise(floor(u) + 40 * n, floor(v) - 17 * n);
  const offset = (place: number, n: number): number =>
    place - floor(place) - 0.15 - 0.7 * chance(n);
  const light = glow(hypot(offset(u, 1), offset(v, 2)), 0.04 + 0.05 * chance(3) ** 3);
  const colour = [0.4 + 0.8 * chance(4), 0.6, 1.3 - 0.6 * chance(4)];
  return dimmed(colour, 1.4 * light * clamp(6 * (1 - hypot(x, y))));
};

const ripples =
  (colour: Colour): Shader =>
  (x, y) => {
    const radius = hypot(x, y);
    return dimmed(colour, clamp(0.3 + 1.5 * cos(radius * 130)) * clamp(3 * (1 - radius)));
  };

function draw(name: string, side: number, shader: Shader): void {
  const png = new PNG({ width: side, height: side });
  const place = (pixel: number): number => (2 * pixel + 1) / side - 1;
  for (let at = 0; at < side * side; at++) {
    const colour = shader(place(at % side), place(floor(at / side)));
    png.data.set([...colour.map((channel) => 255 * clamp(channel)), 255], 4 * at);
  }
  writeFileSync(join(FOLDER, `${name}.png`), PNG.sync.write(png, { colorType: 2 }));
}

mkdirSync(FOLDER, { recursive: true });
draw('amber-orb', 64, orb([1, 0.12, 0.05]));
draw('blue-orb', 64, orb([0.1, 0.12, 1]));
draw('star', 192, star);
draw('stars', 512, stars);
draw('red-ripples', 384, ripples([0.95, 0.2, 0.1]));
draw('blue-ripples', 384, ripples([0, 0.5, 0.9]));
draw('halo', 192, halo);
draw('rosette', 384, rosette);
draw('red-cloud', 320, cloud(3, [0.8, 0, 0.7], [1, 0.35, 0.2]));
draw('blue-cloud', 320, cloud(11, [0.05, 0.05, 1], [0.1, 0.65, 1]));
