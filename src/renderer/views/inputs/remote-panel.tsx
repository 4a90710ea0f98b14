import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Binding } from '../../../station/protocol/inputs';
import { command, topic } from '../../link/station';
import { targetLabel } from '../../names';
import { Panel } from '../../widgets/panel';

const IR_CODES = [...Array(64).keys()];
const BUTTONS = [0, 1, 2] as const;

function meaningOf(matches: (control: Binding['control']) => boolean): string {
  const bound = topic('bindings').value?.filter(({ control }) => matches(control)) ?? [];
  return bound.map(({ target }) => targetLabel(target)).join(', ');
}

function BoardButton({ button }: { button: 0 | 1 | 2 }): VNode {
  const isDown = useRef(false);
  const press = (down: boolean): void => {
    if (down !== isDown.current) command('perform.button', { button, down });
    isDown.current = down;
  };
  return (
    <button
      type="button"
      class="button pad"
      aria-label={`Board button ${button + 1}`}
      onPointerDown={() => press(true)}
      onPointerUp={() => press(false)}
      onPointerLeave={() => press(false)}
      onKeyDown={({ key }) => (key === ' ' || key === 'Enter') && press(true)}
      onKeyUp={() => press(false)}
      onBlur={() => press(false)}
    >
      {button + 1}
      <small class="dim ellipsis">
        {meaningOf((control) => control.kind === 'button' && control.button === button)}
      </small>
    </button>
  );
}

function RemoteKey({ code }: { code: number }): VNode {
  const meaning = meaningOf((control) => control.kind === 'ir' && control.code === code);
  return (
    <button
      type="button"
      class="button pad"
      aria-label={`Remote code ${code}`}
      title={meaning}
      onClick={() => command('perform.ir', { code })}
    >
      {code}
      <small class="dim ellipsis">{meaning.replace(/^Play /, '')}</small>
    </button>
  );
}

export function LastControl(): VNode {
  return <span class="dim grow ellipsis last-control">{topic('lastControl').value}</span>;
}

export function RemotePanel(): VNode {
  return (
    <>
      <Panel title="The board's buttons">
        <div class="pads three">
          {BUTTONS.map((button) => (
            <BoardButton key={button} button={button} />
          ))}
        </div>
      </Panel>
      <Panel title="Infrared remote" tools={<LastControl />}>
        <div class="pads">
          {IR_CODES.map((code) => (
            <RemoteKey key={code} code={code} />
          ))}
        </div>
      </Panel>
    </>
  );
}
