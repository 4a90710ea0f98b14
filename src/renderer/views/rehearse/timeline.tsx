import { effect, signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Passage } from '../../../station/protocol/rehearsal';
import { topic } from '../../link/station';
import { minutesAndSeconds, patchName } from '../../names';
import { cuesOfShow, describeCue, editCue, selectedCue } from './cues';
import { drawWaveform } from './draw-waveform';
import {
  duration,
  exactTime,
  loop,
  loopBetween,
  playhead,
  seek,
  snapped,
  withinTrack,
} from './playback';
import { covering, keepInView, panTo, shareAt, span, start, zoomBy } from './viewport';

const RULER_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600];
const MOST_LABELS = 14;
/** Shares of the timeline's width. */
const SNAP_REACH = 0.008;
const NARROWEST_SEGMENT = 0.001;
const DRAG_PIXELS = 3;

const draggedLoop = signal<Passage | null>(null);
const draggedCue = signal<{ index: number; seconds: number } | null>(null);

function timeUnder({ currentTarget, clientX }: MouseEvent): number {
  const lanes = (currentTarget as HTMLElement).closest('.lanes') as HTMLElement;
  const { left, width } = lanes.getBoundingClientRect();
  return withinTrack(start.peek() + ((clientX - left) / width) * span.peek());
}

const snap = (seconds: number): number => snapped(seconds, SNAP_REACH * span.peek());

/** Follows the pointer until it is let go. A press that does not move ends with null. */
function drag(
  press: PointerEvent,
  onMove: (seconds: number) => void,
  onEnd: (seconds: number | null) => void = () => {},
): void {
  if (press.button !== 0) return;
  const element = press.currentTarget as HTMLElement;
  let last: number | null = null;
  element.setPointerCapture(press.pointerId);
  element.onpointermove = (event) => {
    if (last !== null || Math.abs(event.clientX - press.clientX) > DRAG_PIXELS)
      onMove((last = timeUnder(event)));
  };
  element.onlostpointercapture = () => {
    element.onpointermove = element.onlostpointercapture = null;
    onEnd(last);
  };
}

function Ruler(): VNode {
  const step = RULER_STEPS.find((each) => span.value / each <= MOST_LABELS) ?? span.value;
  const first = Math.ceil(start.value / step);
  const times = Array.from({ length: MOST_LABELS + 1 }, (_, index) => (first + index) * step);
  function onPointerDown(event: PointerEvent): void {
    const pressed = timeUnder(event);
    const from = snap(pressed);
    const onMove = (to: number): unknown =>
      (draggedLoop.value = { start: Math.min(from, snap(to)), end: Math.max(from, snap(to)) });
    drag(event, onMove, (to) => {
      draggedLoop.value = null;
      if (to === null) seek(pressed);
      else loopBetween(from, snap(to));
    });
  }
  return (
    <div class="lane ruler" title="Drag to loop a passage" onPointerDown={onPointerDown}>
      {times
        .filter((time) => shareAt(time) < 1)
        .map((time) => (
          <small key={time} style={covering(time)}>
            {minutesAndSeconds(time)}
          </small>
        ))}
    </div>
  );
}

function PatchLane(): VNode {
  const switches = topic('rehearsalProgramme').value?.switches ?? [];
  const segments = switches
    .map(({ seconds, patches }, index) => ({
      from: seconds,
      to: switches[index + 1]?.seconds ?? duration.value,
      name: patches.map(patchName).join(' + '),
    }))
    .filter(
      ({ from, to }) => Math.min(1, shareAt(to)) - Math.max(0, shareAt(from)) > NARROWEST_SEGMENT,
    );
  return (
    <div class="lane patches">
      {segments.map(({ from, to, name }) => (
        <small
          key={from}
          class="ellipsis"
          title={name}
          style={covering(from, to)}
          onClick={() => seek(from)}
        >
          {name}
        </small>
      ))}
    </div>
  );
}

function WaveLane(): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    function draw(): void {
      const waveform = topic('rehearsalWaveform').value;
      element.hidden = !waveform;
      if (waveform) drawWaveform(element, waveform, { start: start.value, span: span.value });
    }
    const observer = new ResizeObserver(draw);
    observer.observe(element);
    const stop = effect(draw);
    return () => {
      stop();
      observer.disconnect();
    };
  }, []);
  function onPointerDown(event: PointerEvent): void {
    seek(timeUnder(event));
    drag(event, seek);
  }
  return (
    <div class="lane wave" onPointerDown={onPointerDown}>
      <canvas ref={canvas} role="img" aria-label="The waveform and its beats" />
    </div>
  );
}

function CueLane(): VNode {
  const markers = cuesOfShow().map((cue, index) => {
    const seconds = draggedCue.value?.index === index ? draggedCue.value.seconds : cue.seconds;
    const end = seconds + (cue.kind === 'patch' ? 0 : cue.fadeSeconds);
    if (shareAt(end) < 0 || shareAt(seconds) > 1) return null;
    function onPointerDown(event: PointerEvent): void {
      const offset = cue.seconds - timeUnder(event);
      const movedTo = (time: number): number => snap(withinTrack(time + offset));
      selectedCue.value = index;
      const onMove = (time: number): unknown =>
        (draggedCue.value = { index, seconds: movedTo(time) });
      drag(event, onMove, (time) => {
        draggedCue.value = null;
        if (time !== null) editCue(index, { ...cue, seconds: movedTo(time) });
      });
    }
    return (
      <i
        key={index}
        class={`cue ${cue.kind} ${selectedCue.value === index ? 'selected' : ''}`}
        title={`${exactTime(seconds)} ${describeCue(cue)}`}
        style={covering(seconds, end)}
        onPointerDown={onPointerDown}
      />
    );
  });
  return <div class="lane cues">{markers}</div>;
}

function Overlays(): VNode {
  const looped = draggedLoop.value ?? loop.value;
  useEffect(() => playhead.subscribe(keepInView), []);
  return (
    <>
      <i
        class="reached"
        title="Seeks are quick up to here"
        style={covering(0, topic('rehearsal').value?.reached ?? 0)}
      />
      {looped && <i class="loop" style={covering(looped.start, looped.end)} />}
      <i class="playhead" style={covering(playhead.value)} />
    </>
  );
}

function Scroller(): VNode {
  const room = duration.value - span.value;
  return (
    <input
      type="range"
      class="scroller"
      aria-label="Scroll the timeline"
      disabled={room <= 0}
      max={room}
      step={span.value / 200}
      value={start.value}
      style={{ '--share': `${(100 * span.value) / (duration.value || 1)}cqw` }}
      onInput={({ currentTarget }) => panTo(currentTarget.valueAsNumber)}
    />
  );
}

function onWheel(event: WheelEvent): void {
  event.preventDefault();
  const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
  if (sideways) panTo(start.peek() + ((event.deltaX || event.deltaY) / 1000) * span.peek());
  else zoomBy(2 ** (-event.deltaY / 300), timeUnder(event));
}

export function Timeline(): VNode {
  return (
    <div class="timeline">
      <div class="lanes" onWheel={onWheel}>
        <Ruler />
        <PatchLane />
        <WaveLane />
        <CueLane />
        <Overlays />
      </div>
      <Scroller />
    </div>
  );
}
