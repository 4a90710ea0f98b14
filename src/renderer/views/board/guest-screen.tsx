import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { command, topic } from '../../link/station';
import { Panel } from '../../widgets/panel';
import { Picture } from './picture';

const BUTTONS = [0, 1, 2];
const LEDS = [0, 1];

function FrontPanel(): VNode {
  const leds = topic('boardStatus').value?.leds ?? 0;
  const press = (button: number, down: boolean) => (event: PointerEvent | KeyboardEvent) => {
    if (event instanceof PointerEvent)
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
    else if (event.code !== 'Space' && event.code !== 'Enter') return;
    command('board.button', { button, down });
  };
  return (
    <div class="row">
      {LEDS.map((led) => (
        <span
          key={led}
          class={`lamp ${leds & (1 << led) ? 'ready' : ''}`}
          title={`LED ${led + 1}`}
        />
      ))}
      {BUTTONS.map((button) => (
        <button
          key={button}
          type="button"
          class="button"
          aria-label={`Push button ${button + 1}`}
          title={`Push button ${button + 1}`}
          onPointerDown={press(button, true)}
          onPointerUp={press(button, false)}
          onKeyDown={press(button, true)}
          onKeyUp={press(button, false)}
        >
          {button + 1}
        </button>
      ))}
    </div>
  );
}

function Vga(): VNode {
  const frame = topic('boardScreen').value;
  return frame ? <Picture label="VGA output" frame={frame} /> : <p class="dim">No signal</p>;
}

/** The VGA picture. Once it is clicked, the keyboard and the mouse are the guest's. */
export function GuestScreen(): VNode {
  const element = useRef<HTMLDivElement>(null);
  const keysDown = useRef(new Set<string>()).current;
  const [captured, setCaptured] = useState(false);

  function release(): void {
    for (const code of keysDown) command('board.key', { code, down: false });
    keysDown.clear();
    command('board.mouse', { buttons: 0 });
    if (document.pointerLockElement) document.exitPointerLock();
    setCaptured(false);
  }

  useEffect(() => {
    const followLock = (): unknown => document.pointerLockElement || element.current?.blur();
    document.addEventListener('pointerlockchange', followLock);
    return () => document.removeEventListener('pointerlockchange', followLock);
  }, []);

  function capture(): void {
    setCaptured(true);
    element.current?.focus();
    // Where the pointer cannot be locked, the guest still gets its moves over the picture.
    Promise.resolve(element.current?.requestPointerLock()).catch(() => {});
  }

  function onKey(event: KeyboardEvent): void {
    const { code, type, repeat } = event;
    if (!captured) return void (type === 'keyup' && code === 'Enter' && capture());
    event.preventDefault();
    if (code === 'Escape' && event.shiftKey) return element.current?.blur();
    const down = type === 'keydown';
    if (down ? !repeat && keysDown.add(code) : keysDown.delete(code))
      command('board.key', { code, down });
  }

  function onMouse(event: MouseEvent): void {
    if (!captured) return;
    const wheel = event instanceof WheelEvent ? -Math.sign(event.deltaY) : 0;
    const [dx, dy] = event.type === 'mousemove' ? [event.movementX, event.movementY] : [0, 0];
    command('board.mouse', { dx, dy, wheel, buttons: event.buttons & 7 });
  }

  const hint = captured
    ? 'The guest has the keyboard and mouse. Shift+Esc takes them back.'
    : 'Click it to give the guest the keyboard and mouse.';
  return (
    <Panel
      title="Screen"
      class="board-screen"
      tools={
        <>
          <small class={`grow ellipsis ${captured ? 'good' : 'dim'}`}>{hint}</small>
          <FrontPanel />
        </>
      }
    >
      <div
        ref={element}
        class={`board-frame ${captured ? 'keeps-focus' : ''}`}
        role="application"
        aria-label="The guest's screen"
        tabIndex={0}
        onClick={() => captured || capture()}
        onBlur={() => captured && release()}
        onKeyDown={onKey}
        onKeyUp={onKey}
        onMouseMove={onMouse}
        onMouseDown={onMouse}
        onMouseUp={onMouse}
        onWheel={onMouse}
        onContextMenu={(event) => event.preventDefault()}
      >
        <Vga />
      </div>
    </Panel>
  );
}
