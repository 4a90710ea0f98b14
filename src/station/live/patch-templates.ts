/** What a new patch starts as: short, and already moving with the music. */
export const PATCH_TEMPLATES = {
  fnp: `// Ctrl+Enter applies your changes. Ctrl+Space lists the variables.
decay = 0.96
wave_mode = 2
wave_scale = 1.5
wave_thick = 1

per_frame:
  wave_r = 0.5 + 0.5 * sin(time)
  wave_g = 0.5 + 0.5 * sin(time * 1.3)
  rot = 0.02 * sin(time * 0.4)

per_vertex:
  zoom = 1.02 + 0.08 * rad * min(bass_att, 2)
`,
  milk: `[preset00]
fDecay=0.96
nWaveMode=0
per_frame_1=wave_r = 0.5 + 0.5 * sin(time);
per_frame_2=wave_g = 0.5 + 0.5 * sin(time * 1.3);
per_frame_3=rot = 0.02 * sin(time * 0.4);
per_pixel_1=zoom = 1.02 + 0.04 * rad * bass_att;
`,
};
