// The application's own keys. The keys that perform are bindings, and belong to the show.
import { effect } from '@preact/signals';
import type { MenuCommand } from '../../station/protocol/desktop';
import { command, topic } from '../link/station';
import { isTyping } from '../performance-keys';
import { VIEWS } from '../views';
import { learnMode, setLearnMode } from '../widgets/learnable';
import { chooseAndOpen, saveShowAs } from './choose-files';
import { currentView, openDialog } from './navigation';

const MENU_COMMANDS: Record<MenuCommand, () => unknown> = {
  new: () => command('show.new', {}),
  open: chooseAndOpen,
  saveAs: saveShowAs,
  help: () => (openDialog.value = 'help'),
};

function searchLibrary(): void {
  currentView.value = 'perform';
  setTimeout(() => document.querySelector<HTMLInputElement>('input[type=search]')?.select());
}

function shortcutFor(event: KeyboardEvent): (() => unknown) | undefined {
  if (event.key === 'F1' || (event.key === '?' && !isTyping(event))) return MENU_COMMANDS.help;
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  const view = VIEWS[Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1];
  if (view) return () => (currentView.value = view.id);
  const needsName = event.shiftKey || topic('showFile').peek()?.untitled;
  const shortcuts: Record<string, (() => unknown) | undefined> = {
    o: chooseAndOpen,
    s: needsName ? saveShowAs : () => {},
    f: searchLibrary,
    m: () => setLearnMode(!learnMode.value),
    z: isTyping(event) ? undefined : () => command('show.undo', {}),
  };
  return shortcuts[event.key.toLowerCase()];
}

function leaveFocus(): void {
  if (!document.querySelector('dialog')) (document.activeElement as HTMLElement | null)?.blur();
}

function followMenu(): void {
  // The first value is whatever was chosen before this page loaded.
  let serial: number | undefined;
  effect(() => {
    const menu = topic('menu').value;
    if (menu?.command && serial !== undefined && menu.serial !== serial)
      setTimeout(MENU_COMMANDS[menu.command]);
    serial = menu?.serial;
  });
}

export function listenForShortcuts(): void {
  followMenu();
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented) return;
    if (event.key === 'Escape') {
      setLearnMode(false);
      if (!event.composedPath().some((node) => node instanceof ShadowRoot)) leaveFocus();
    }
    const shortcut = shortcutFor(event);
    if (shortcut) event.preventDefault();
    shortcut?.();
  });
  // After the mouse has used a control, the arrow keys and Space belong to the show again.
  const keepsFocus = 'input[type=text], input[type=search], select, .code-editor, .keeps-focus';
  window.addEventListener(
    'pointerup',
    () => setTimeout(() => document.activeElement?.matches(keepsFocus) || leaveFocus()),
    true,
  );
}
