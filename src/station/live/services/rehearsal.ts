import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { errorMessage } from '../../error-message';
import type { SupervisedProcess } from '../../inputs/host/supervised-process';
import { packageRoot } from '../../package-info';
import type { RehearsalCommand, RehearsalNews } from '../../rehearsal/rehearsal';
import type { Service } from '../context';
import { publishChanges } from '../publish-changes';
import { frameUpdate } from './picture';

const CHECK_MS = 200;
/** The snapshots outlast a visit to the editor, but do not hold their memory all night. */
const KEPT_UNWATCHED_MS = 10 * 60_000;

/** Rehearses the show or replays a recording on a second board, while a window shows it. */
export const rehearsalService: Service = (context) => {
  const { hub, document, audio, notify, every, onClose } = context;
  let worker: Worker | null = null;
  let speakers: SupervisedProcess<never> | null = null;
  let recording: string | null = null;
  let isWatched = false;
  let watchedAt = 0;
  /** The worker has not heard of the latest show, or of another subject. */
  let isBehind = true;

  const send = (command: RehearsalCommand): void => worker?.postMessage(command);
  const publishMuted = publishChanges(hub, 'rehearsalMuted', () => {
    const { state, message = null } = speakers?.status ?? {};
    return state === 'waiting' || state === 'unavailable' ? message : null;
  });

  function receive(news: RehearsalNews): void {
    if (news.type === 'playback') hub.publish('rehearsal', news.playback);
    if (news.type === 'waveform') hub.publish('rehearsalWaveform', news.waveform);
    if (news.type === 'programme') hub.publish('rehearsalProgramme', news.programme);
    if (news.type === 'frame') hub.publish('rehearsalFrame', frameUpdate(news.frame));
    if (news.type === 'sound') speakers?.send(news.samples);
  }

  function startWorker(): Worker {
    const started = new Worker(join(packageRoot, 'dist', 'rehearsal-worker.js'));
    started.on('message', (news: RehearsalNews) => started === worker && receive(news));
    started.on('error', (error) => {
      notify('error', `The rehearsal failed: ${errorMessage(error)}`);
      if (started === worker) void end();
    });
    return started;
  }

  function catchUp(): void {
    if (!isBehind) return;
    isBehind = false;
    worker ??= startWorker();
    send(
      recording ? { type: 'recording', path: recording } : { type: 'show', show: document.show },
    );
  }

  function silence(): void {
    speakers?.close();
    speakers = null;
  }

  async function end(): Promise<void> {
    const ended = worker;
    worker = null;
    silence();
    hub.publish('rehearsal', null);
    await ended?.terminate();
  }

  function open(path: string | null): void {
    hub.publish('rehearsedRecording', (recording = path));
    isBehind = true;
    send({ type: 'play', playing: false });
    send({ type: 'loop', loop: null });
    send({ type: 'seek', seconds: 0 });
  }

  function play(playing: boolean): void {
    if (playing) {
      // Two tracks at once help nobody.
      audio.transport({ type: 'pause' });
      speakers ??= audio.openSpeakers();
    }
    send({ type: 'play', playing });
  }

  function setWatched(watched: boolean): void {
    isWatched = watched;
    send({ type: 'runAhead', wanted: watched });
    // The show's patches may have been edited meanwhile.
    if (watched) isBehind ||= !worker || !recording;
    if (watched) return;
    play(false);
    silence();
  }

  open(null);
  document.on('opened', () => open(null));
  document.on('edited', () => (isBehind ||= !recording));
  every(CHECK_MS, () => {
    if (hub.isWatched('rehearsal') !== isWatched) setWatched(!isWatched);
    publishMuted();
    if (!isWatched) return worker && performance.now() - watchedAt > KEPT_UNWATCHED_MS && end();
    watchedAt = performance.now();
    return catchUp();
  });
  onClose(end);
  hub.handle({
    'rehearsal.open': (request) => open(request.recording),
    'rehearsal.play': ({ playing }) => play(playing && isWatched),
    'rehearsal.seek': ({ seconds }) => send({ type: 'seek', seconds }),
    'rehearsal.loop': ({ loop }) => send({ type: 'loop', loop }),
  });
};
