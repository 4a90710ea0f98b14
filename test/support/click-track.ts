// Clicks in a track, a patch that flashes at them, and where a player finds both in a video.
import { execFileSync } from 'node:child_process';
import { wav } from '../station/audio/signals';

/** Its border flashes. */
export const FLASH_PATCH =
  'ob_size=1 ob_a=1\nper_frame: ob_r=above(mid,0.05); ob_g=ob_r; ob_b=ob_r;';

const RATE = 44_100;
const CLICK_SECONDS = 0.01;
const DECODED_RATE = 8000;

export function clickTrack(seconds: number, clicks: number[]): Buffer {
  const track = wav({ rate: RATE, channels: 1, frames: 0, sample: () => 0 });
  const samples = new Int16Array(seconds * RATE);
  for (const click of clicks)
    for (let at = 0; at < CLICK_SECONDS * RATE; at++)
      samples[Math.round(click * RATE) + at] = 30_000 * Math.cos((2 * Math.PI * 400 * at) / RATE);
  track.writeUInt32LE(samples.byteLength, track.length - 4);
  track.writeUInt32LE(track.length + samples.byteLength - 8, 4);
  return Buffer.concat([track, Buffer.from(samples.buffer)]);
}

function onsets(levels: Uint8Array, rate: number, isOn: (level: number) => boolean): number[] {
  const times: number[] = [];
  let lastOn = -Infinity;
  levels.forEach((level, at) => {
    if (!isOn(level)) return;
    if (at - lastOn > rate / 5) times.push(at / rate);
    lastOn = at;
  });
  return times;
}

/** In seconds, by the file's own time stamps: both streams are padded out from time 0. */
export function clicksAndFlashes(ffmpeg: string, video: string, fps: number) {
  const decode = (options: string) =>
    execFileSync(ffmpeg, ['-v', 'error', '-i', `file:${video}`, ...options.split(' '), '-'], {
      maxBuffer: 1 << 28,
    });
  const sound = decode(
    `-af aresample=${DECODED_RATE}:async=1:min_hard_comp=0.001:first_pts=0 -ac 1 -f u8`,
  );
  const light = decode(
    `-vf fps=${fps}:start_time=0,crop=16:2:0:0,scale=1:1 -pix_fmt gray -f rawvideo`,
  );
  return {
    clicks: onsets(sound, DECODED_RATE, (level) => Math.abs(level - 128) > 40),
    flashes: onsets(light, fps, (level) => level > 128),
    frames: light.length,
  };
}
