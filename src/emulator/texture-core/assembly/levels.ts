// What all six textures share: their settings, and levels in 16ths of an entry. See ../textures.ts.
import { RESULT } from './queue';

export let texture: i32 = 0;
export let slope: i16 = 0;
export let cutoff: i16 = 0;
let gain: i16 = 0;
let bias: i16 = 0;

export function setTexture(kind: i32, gains: i32, biases: i32, slopes: i32, cutoffs: i32): void {
  texture = kind;
  gain = <i16>(gains << 6);
  bias = <i16>(biases << 4);
  slope = <i16>(slopes << 4);
  cutoff = <i16>cutoffs;
}

export function scale(a: v128, b: v128): v128 {
  return i16x8.q15mulr_sat_s(a, b);
}

export function levelAt(at: usize): v128 {
  return i16x8.add(scale(v128.load(at, RESULT), i16x8.splat(gain)), i16x8.splat(bias));
}

export function wrapped(level: v128): v128 {
  return v128.and(i16x8.shr_s(level, 4), i16x8.splat(127));
}

export function clamped(level: v128): v128 {
  return i16x8.min_s(i16x8.max_s(i16x8.shr_s(level, 4), i16x8.splat(0)), i16x8.splat(127));
}
