import { clamped, levelAt } from './levels';
import { random, sumOctaves } from './noise';
import { RESULT, U, V, W } from './queue';

let width: i32 = 0;
let height: i32 = 0;
let depth: i32 = 0;
let variety: i16 = 0;
let mortarWidth: i32 = 0;
let mortarHeight: i32 = 0;

export function setBrick(across: i32, up: i32, into: i32, tones: i32): void {
  width = across;
  height = up;
  depth = into;
  variety = <i16>tones;
}

export function setMortar(across: i32, up: i32): void {
  mortarWidth = across;
  mortarHeight = up;
}

function pitchOf(size: i32, mortar: i32): i32 {
  return max(size + 2 * mortar, 1);
}

/** Multiplying by this and dropping 20 bits divides any texel's number exactly. */
function reciprocalOf(pitch: i32): v128 {
  return i32x4.splat(((1 << 20) + pitch - 1) / pitch);
}

function texelsAt(at: usize, pitch: i32, isShifted: v128): v128 {
  const shift = v128.and(isShifted, i16x8.splat(<i16>(pitch >> 1)));
  return v128.and(i16x8.add(i16x8.shr_u(v128.load(at), 7), shift), i16x8.splat(511));
}

function divide(texels: v128, reciprocal: v128): v128 {
  return i16x8.narrow_i32x4_u(
    i32x4.shr_u(i32x4.mul(i32x4.extend_low_i16x8_u(texels), reciprocal), 20),
    i32x4.shr_u(i32x4.mul(i32x4.extend_high_i16x8_u(texels), reciprocal), 20),
  );
}

function isInMortar(texels: v128, index: v128, size: i32, mortar: i32): v128 {
  const within = i16x8.sub(texels, i16x8.mul(index, i16x8.splat(<i16>pitchOf(size, mortar))));
  return i16x8.ge_u(i16x8.sub(within, i16x8.splat(<i16>mortar)), i16x8.splat(<i16>size));
}

export function brick(end: usize): void {
  sumOctaves(end, V, true);
  const none = i16x8.splat(0);
  const hasDepth = i16x8.splat(depth ? -1 : 0);
  const pitchU = pitchOf(width, mortarWidth);
  const pitchW = pitchOf(depth, mortarWidth);
  const reciprocalU = reciprocalOf(pitchU);
  const reciprocalV = reciprocalOf(pitchOf(height, mortarHeight));
  const reciprocalW = reciprocalOf(pitchW);
  let at: usize = 0;
  do {
    const v = texelsAt(V + at, 0, none);
    const course = divide(v, reciprocalV);
    const isShifted = i16x8.eq(v128.and(course, i16x8.splat(1)), none);
    const u = texelsAt(U + at, pitchU, isShifted);
    const w = texelsAt(W + at, pitchW, isShifted);
    const across = divide(u, reciprocalU);
    const into = v128.and(divide(w, reciprocalW), hasDepth);
    const isMortar = v128.or(
      v128.or(
        isInMortar(v, course, height, mortarHeight),
        isInMortar(u, across, width, mortarWidth),
      ),
      v128.and(isInMortar(w, into, depth, mortarWidth), hasDepth),
    );
    const tone = i16x8.shr_s(i16x8.shl(random(across, course, into), 8), 8);
    const offset = v128.andnot(i16x8.shr_s(i16x8.mul(tone, i16x8.splat(variety)), 3), isMortar);
    const table = v128.and(isMortar, i16x8.splat(128));
    v128.store(at, v128.or(clamped(i16x8.add(levelAt(at), offset)), table), RESULT);
  } while ((at += 16) < end);
}
