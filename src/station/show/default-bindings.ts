import type { Binding } from '../mapping/bindings';
import type { ActionName } from './actions';

const KEYS: Record<string, ActionName> = {
  PageDown: 'next',
  PageUp: 'previous',
  ArrowRight: 'next',
  ArrowLeft: 'previous',
  KeyL: 'lock',
  KeyS: 'shuffle',
  KeyT: 'tap',
  KeyB: 'blackout',
  KeyF: 'freeze',
  KeyO: 'overlay',
  KeyN: 'title',
  KeyR: 'releaseFaders',
  KeyP: 'screenshot',
};
const BUTTONS = [
  [0, 'previous'],
  [1, 'lock'],
  [2, 'next'],
] as const;

/** The keys and board buttons of a new show. They are bindings like any other. */
export function defaultBindings(): Binding[] {
  return [
    ...Object.entries(KEYS).map(([code, action]): Binding => ({
      control: { kind: 'key', code },
      target: { kind: 'action', action },
    })),
    ...BUTTONS.map(([button, action]): Binding => ({
      control: { kind: 'button', button },
      target: { kind: 'action', action },
    })),
  ];
}
