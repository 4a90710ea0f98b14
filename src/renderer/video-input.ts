// Decodes the webcam or a video file, and sends its pictures to the board's video input.
import { computed, effect, signal } from '@preact/signals';
import type { Settings } from '../station/protocol/inputs';
import { request, topic } from './link/station';

/** One PAL field, which is what the board's decoder delivers. */
const FIELD = { width: 720, height: 288 };
const PICTURE_MS = 40;
const RETRY_MS = 1500;

export const videoProblem = signal<string | null>(null);
export const cameraNames = signal<string[]>([]);
/** The picture last sent. */
export const videoCanvas: HTMLCanvasElement = Object.assign(
  document.createElement('canvas'),
  FIELD,
);

async function listCameras(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices.enumerateDevices();
  const cameras = devices.filter(({ kind, label }) => kind === 'videoinput' && label);
  cameraNames.value = cameras.map(({ label }) => label);
  return cameras;
}

async function openCamera(name: string): Promise<MediaStream> {
  const cameras = await listCameras();
  const chosen = cameras.find(({ label }) => label === name);
  if (name && !chosen && cameras.length > 0) throw new Error(`Waiting for ${name}.`);
  const deviceId = chosen && { exact: chosen.deviceId };
  const stream = await navigator.mediaDevices.getUserMedia({ video: { deviceId, width: 720 } });
  // Cameras have names only once their use has been allowed.
  void listCameras();
  return stream;
}

function explain({ name, message }: Error): string {
  if (name === 'NotFoundError') return 'Waiting for a camera to be plugged in.';
  if (name === 'NotAllowedError') return 'The system or the browser does not allow the camera.';
  if (name === 'NotSupportedError')
    return 'This file is missing, or is not H.264, VP8, VP9 or AV1.';
  return message;
}

/** Plays a source, opening it again whenever it fails, until the returned function is called. */
function play({ source, camera, file }: Settings['video']): () => void {
  const video = Object.assign(document.createElement('video'), { muted: true, loop: true });
  const context = videoCanvas.getContext('2d', { willReadFrequently: true });
  let stream: MediaStream | null = null;
  let stopped = false;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let sending = false;

  function release(): void {
    stream?.getTracks().forEach((track) => track.stop());
    video.srcObject = stream = null;
    video.removeAttribute('src');
  }
  function fail(error: Error): void {
    release();
    if (stopped) return;
    videoProblem.value = explain(error);
    clearTimeout(retry);
    retry = setTimeout(() => open().catch(fail), RETRY_MS);
  }
  async function open(): Promise<void> {
    if (source === 'camera') {
      video.srcObject = stream = await openCamera(camera);
      stream.getVideoTracks()[0].onended = () => fail(new Error('The camera was unplugged.'));
    } else {
      if (!file) throw new Error('Choose a video file.');
      video.src = `/video${location.search || '?'}&opened=${Date.now()}`;
    }
    if (stopped) return release();
    await video.play();
    videoProblem.value = null;
  }

  const timer = setInterval(async () => {
    if (sending || !context || video.paused || video.readyState < video.HAVE_CURRENT_DATA) return;
    sending = true;
    context.drawImage(video, 0, 0, FIELD.width, FIELD.height);
    const rgba = new Uint8Array(context.getImageData(0, 0, FIELD.width, FIELD.height).data.buffer);
    await request('camera.picture', { ...FIELD, rgba }).catch(() => {});
    sending = false;
  }, PICTURE_MS);
  open().catch(fail);

  return () => {
    stopped = true;
    clearInterval(timer);
    clearTimeout(retry);
    release();
    context?.clearRect(0, 0, FIELD.width, FIELD.height);
    videoProblem.value = null;
  };
}

export function feedVideoInput(): void {
  // As text, so that a change to any other setting does not restart the camera.
  const chosen = computed(() => JSON.stringify(topic('settings').value?.video ?? null));
  effect(() => {
    const video = JSON.parse(chosen.value) as Settings['video'] | null;
    return video && video.source !== 'off' ? play(video) : undefined;
  });
}
