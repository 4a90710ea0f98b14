import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { topic } from '../../link/station';
import { minutesAndSeconds } from '../../names';
import { showFrames } from '../../picture/screen';
import { CuePanel } from './cue-panel';
import { listenForKeys } from './keys';
import { RecordingsPanel } from './recordings-panel';
import { Timeline } from './timeline';
import { Toolbar } from './toolbar';
import './rehearse.css';

/** A seek that has less than this to go is over too soon to be worth telling. */
const NOTICEABLE_SECONDS = 2.5;

function statusText(): string | null {
  const playback = topic('rehearsal').value;
  if (!playback) return 'Starting…';
  const { loading, seekingFrom, seconds } = playback;
  if (loading !== null) return `Reading the sound… ${Math.floor(100 * loading)}%`;
  if (seekingFrom === null || seconds - seekingFrom < NOTICEABLE_SECONDS) return null;
  return `On the way: ${minutesAndSeconds(seekingFrom)} of ${minutesAndSeconds(seconds)}`;
}

function Messages(): VNode {
  const status = statusText();
  const problem = topic('rehearsal').value?.problem;
  const muted = topic('rehearsalMuted').value;
  const warnings = topic('rehearsalProgramme').value?.warnings ?? [];
  return (
    <>
      {status && <span class="badge">{status}</span>}
      <div class="messages" role="status">
        {problem && <p class="bad path">{problem}</p>}
        {muted && <p class="caution path">No sound: {muted}</p>}
        {warnings.map((warning) => (
          <p key={warning} class="caution path">
            {warning}
          </p>
        ))}
      </div>
    </>
  );
}

function Picture(): VNode {
  const screen = useRef<HTMLDivElement>(null);
  useEffect(() => showFrames(screen.current as HTMLElement, topic('rehearsalFrame')), []);
  return (
    <div class="rehearsal-picture">
      <div class="screen" ref={screen} role="img" aria-label="The rehearsal's picture" />
      <Messages />
    </div>
  );
}

export function RehearseView(): VNode {
  useEffect(listenForKeys, []);
  return (
    <div class="rehearse">
      <Picture />
      <div class="side">
        {!topic('rehearsedRecording').value && <CuePanel />}
        <RecordingsPanel />
      </div>
      <section class="panel deck" aria-label="Timeline">
        <Toolbar />
        <Timeline />
      </section>
    </div>
  );
}
