import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { TerminalSpan } from '../../../station/protocol/board';
import { command, topic } from '../../link/station';
import { Panel } from '../../widgets/panel';

const PALETTE = [
  '#6b7385',
  '#ff7d7d',
  '#7fdc8b',
  '#f5c05b',
  '#7fb2ff',
  '#e39bff',
  '#4fe0cf',
  '#e8ebf1',
];
const SEQUENCES: Record<string, string> = {
  ...{ Enter: '\r', Backspace: '\x7f', Tab: '\t', Escape: '\x1b', Delete: '\x1b[3~' },
  ...{ ArrowUp: '\x1b[A', ArrowDown: '\x1b[B', ArrowRight: '\x1b[C', ArrowLeft: '\x1b[D' },
  ...{ Home: '\x1b[H', End: '\x1b[F', PageUp: '\x1b[5~', PageDown: '\x1b[6~' },
};

/** Nothing for the keys that stay the window's: pasting, copying a selection, Shift+Tab, Ctrl+1. */
function textOf({ key, ctrlKey, altKey, metaKey, shiftKey }: KeyboardEvent): string | undefined {
  if (metaKey || (shiftKey && key === 'Tab')) return undefined;
  if (!ctrlKey || altKey) return [...key].length === 1 ? key : SEQUENCES[key];
  const copies = key === 'c' && !getSelection()?.isCollapsed;
  if (copies || !/^[a-uw-z[\\\]]$/.test(key)) return undefined;
  return String.fromCharCode(key.charCodeAt(0) & 0x1f);
}

function onKeyDown(event: KeyboardEvent): void {
  const text = textOf(event);
  if (text === undefined) return;
  event.preventDefault();
  command('board.type', { text });
}

function onPaste({ clipboardData }: ClipboardEvent): void {
  command('board.type', { text: clipboardData?.getData('text').replace(/\r?\n/g, '\r') ?? '' });
}

function Span({ text, colour, bold, inverse }: TerminalSpan): VNode {
  const style = colour === undefined ? undefined : { '--ink': PALETTE[colour % PALETTE.length] };
  return (
    <span class={`${bold ? 'bold' : ''} ${inverse ? 'inverse' : ''}`} style={style}>
      {text}
    </span>
  );
}

export function Terminal(): VNode {
  const lines = topic('boardTerminal').value ?? [];
  const element = useRef<HTMLDivElement>(null);
  const follows = useRef(true);
  useLayoutEffect(() => {
    if (follows.current) element.current?.scrollTo(0, element.current.scrollHeight);
  }, [lines]);
  return (
    <Panel title="UART">
      <div
        ref={element}
        class="board-terminal keeps-focus"
        role="log"
        aria-label="UART terminal"
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) =>
          (follows.current = scrollTop + clientHeight > scrollHeight - 8)
        }
      >
        {lines.map((spans, row) => (
          <div key={row}>
            {spans.map((span, index) => (
              <Span key={index} {...span} />
            ))}
          </div>
        ))}
      </div>
    </Panel>
  );
}
