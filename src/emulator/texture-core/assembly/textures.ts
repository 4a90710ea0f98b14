// Each texture turns the queued coordinates into entries of the colour tables. See ../textures.ts.
import { brick } from './brick';
import { clamped, cutoff, levelAt, scale, slope, texture, wrapped } from './levels';
import { sumOctaves } from './noise';
import { RESULT, SHAPED, U, V, W } from './queue';

let rise: i16 = 0;

export function setRise(value: i32): void {
  rise = <i16>value;
}

function marble(end: usize): void {
  sumOctaves(end, V, true);
  for (let at: usize = 0; at < end; at += 16)
    v128.store(at, wrapped(i16x8.add(levelAt(at), i16x8.shr_u(v128.load(at, V), 3))), RESULT);
}

function square(x: v128): v128 {
  return scale(x, x);
}

function wood(end: usize): void {
  sumOctaves(end, V, true);
  for (let at: usize = 0; at < end; at += 16) {
    const rings = i16x8.shl(i16x8.add(square(v128.load(at, U)), square(v128.load(at, V))), 1);
    const taper = scale(v128.load(at, W), i16x8.splat(slope));
    v128.store(at, wrapped(i16x8.add(levelAt(at), i16x8.add(rings, taper))), RESULT);
  }
}

function fog(end: usize): void {
  sumOctaves(end, V, false);
  for (let at: usize = 0; at < end; at += 16)
    v128.store(at, clamped(i16x8.abs(levelAt(at))), RESULT);
}

function cloud(end: usize): void {
  for (let at: usize = 0; at < end; at += 16) v128.store(at, i16x8.shl(v128.load(at, U), 1), U);
  sumOctaves(end, V, false);
  for (let at: usize = 0; at < end; at += 16) {
    const entry = clamped(levelAt(at));
    v128.store(at, v128.and(entry, i16x8.gt_s(entry, i16x8.splat(cutoff))), RESULT);
  }
}

function decay(x: v128): v128 {
  const one = i16x8.splat(0x7fff);
  const quarter = i16x8.shr_u(x, 2);
  const inner = i16x8.sub(i16x8.splat(0x4000), scale(quarter, i16x8.splat(5461)));
  return square(square(i16x8.sub(one, scale(quarter, i16x8.sub(one, scale(quarter, inner))))));
}

function heightAt(at: usize): v128 {
  const v = v128.load(at, V);
  return v128.xor(v, i16x8.shr_s(v, 15));
}

function fire(end: usize): void {
  for (let at: usize = 0; at < end; at += 16)
    v128.store(at, i16x8.add(decay(heightAt(at)), i16x8.splat(rise)), SHAPED);
  sumOctaves(end, SHAPED, false);
  for (let at: usize = 0; at < end; at += 16)
    v128.store(
      at,
      clamped(i16x8.sub(levelAt(at), scale(heightAt(at), i16x8.splat(slope)))),
      RESULT,
    );
}

export function findEntries(end: usize): void {
  if (texture === 0) marble(end);
  else if (texture === 1) wood(end);
  else if (texture === 2) brick(end);
  else if (texture === 3) fog(end);
  else if (texture === 4) cloud(end);
  else if (texture === 5) fire(end);
  else memory.fill(RESULT, 0, end);
}
