import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { topic } from '../link/station';
import { minutesAndSeconds } from '../names';
import { showFrames } from '../picture/screen';

function Badge(): VNode | null {
  const stage = topic('stage').value;
  const badges = [
    topic('health').value?.board === 'recovering' && 'Restarting the board…',
    stage?.blackout && 'Blackout',
    stage?.freeze && 'Frozen',
    stage?.master === 0 && 'Master is down',
  ];
  const text = badges.find(Boolean);
  return text ? <span class="badge">{text}</span> : null;
}

function RecordingBadge(): VNode | null {
  const recording = topic('recording').value;
  if (!recording) return null;
  return <span class="badge recording">Recording {minutesAndSeconds(recording.seconds)}</span>;
}

function Health(): VNode {
  const health = topic('health').value;
  const output = health?.reducedTo ?? topic('show').value?.output;
  if (!health || !output) return <div class="health" />;
  const slow = health.board === 'running' && health.fps < 0.9 * output.fps;
  return (
    <div class="health">
      <span class={health.reducedTo ? 'caution' : undefined}>
        {output.width}×{output.height}
        {health.reducedTo && ' (reduced)'}
      </span>
      <span class={slow ? 'caution' : undefined} title="Frames a second">
        {Math.round(health.fps)} fps
      </span>
      <span title="How fast the board is emulated; below 1× the computer cannot keep up">
        {health.speed.toFixed(1)}× real time
      </span>
    </div>
  );
}

export function Preview(): VNode {
  const screen = useRef<HTMLDivElement>(null);
  useEffect(() => (screen.current ? showFrames(screen.current, topic('preview')) : undefined), []);
  const { width = 4, height = 3 } = topic('show').value?.output ?? {};
  const shape = { aspectRatio: String(Math.max(4 / 3, width / height)) };
  return (
    <div class="preview">
      <div class="screen" style={shape} ref={screen} role="img" aria-label="The live picture" />
      <Badge />
      <RecordingBadge />
      <Health />
    </div>
  );
}
