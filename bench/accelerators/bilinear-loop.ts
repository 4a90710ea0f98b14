/**
 * The baseline: a tight scalar bilinear rotozoom of a wrapping 512x512 RGB565 texture. It does
 * less than the TMU, with no mesh, clamping or exact rounding. Steps are in 65536ths of a texel.
 */
export function bilinearLoop(
  texture: Uint16Array,
  target: Uint16Array,
  cos: number,
  sin: number,
): void {
  for (let y = 0, at = 0; y < 512; y++) {
    for (let x = 0, u = -y * sin, v = y * cos; x < 512; x++, u += cos, v += sin) {
      const texel = ((v >> 7) & 0x3fe00) | ((u >> 16) & 0x1ff);
      const a = texture[texel];
      const b = texture[texel + 1];
      const c = texture[texel + 512];
      const d = texture[texel + 513];
      const right = (u >> 10) & 63;
      const down = (v >> 10) & 63;
      const wd = right * down;
      const wb = (right << 6) - wd;
      const wc = (down << 6) - wd;
      const wa = 4096 - wb - wc - wd;
      const red = (a >> 11) * wa + (b >> 11) * wb + (c >> 11) * wc + (d >> 11) * wd;
      const green = (a & 0x7e0) * wa + (b & 0x7e0) * wb + (c & 0x7e0) * wc + (d & 0x7e0) * wd;
      const blue = (a & 0x1f) * wa + (b & 0x1f) * wb + (c & 0x1f) * wc + (d & 0x1f) * wd;
      target[at++] = ((red >> 1) & 0xf800) | ((green >> 12) & 0x7e0) | (blue >> 12);
    }
  }
}
