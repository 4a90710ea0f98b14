// Sends the keys that no widget wants to the station, where the show's bindings give them meaning.
import { command, connection } from './link/station';

const RESERVED = /^(Tab|Escape|Enter|NumpadEnter|F1|(Shift|Control|Alt|Meta)(Left|Right)|)$/;
const MOVEMENT = /^(Arrow|Page|Home|End)/;

export function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  if (target instanceof HTMLInputElement) return !/^(range|checkbox|radio)$/.test(target.type);
  return target instanceof HTMLElement && target.isContentEditable;
}

function belongsToWidget(event: KeyboardEvent): boolean {
  const { target, code } = event;
  if (event.defaultPrevented || isTyping(event)) return true;
  if (!(target instanceof HTMLElement)) return false;
  if (code === 'Space') return target.matches('button, select, input, summary');
  return MOVEMENT.test(code) && target.matches('select, input:not([type=checkbox]), dialog *');
}

export function forwardPerformanceKeys(): void {
  const down = new Set<string>();
  window.addEventListener('keydown', (event) => {
    const { code, ctrlKey, metaKey, altKey, repeat } = event;
    if (ctrlKey || metaKey || altKey || RESERVED.test(code) || belongsToWidget(event)) return;
    if (!/^F\d+$/.test(code)) event.preventDefault();
    if (repeat || connection.peek() !== 'open') return;
    down.add(code);
    command('perform.key', { code, down: true });
  });
  window.addEventListener('keyup', ({ code }) => {
    if (down.delete(code)) command('perform.key', { code, down: false });
  });
  window.addEventListener('blur', () => {
    if (down.size > 0) command('perform.releaseKeys', {});
    down.clear();
  });
}
