const numbered = (prefix: string, names: string): string[] =>
  [...names].map((name) => prefix + name);

/** The modifiers start here, in the order of their bits in a report. */
export const FIRST_MODIFIER = 0xe0;

/** Runs of keys, each from its first usage on the HID keyboard page. */
const RUNS: readonly (readonly [number, readonly string[]])[] = [
  [0x04, numbered('Key', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ')],
  [0x1e, numbered('Digit', '1234567890')],
  [0x28, ['Enter', 'Escape', 'Backspace', 'Tab', 'Space', 'Minus', 'Equal']],
  [0x2f, ['BracketLeft', 'BracketRight', 'Backslash']],
  [0x33, ['Semicolon', 'Quote', 'Backquote', 'Comma', 'Period', 'Slash', 'CapsLock']],
  [0x3a, Array.from({ length: 12 }, (_, index) => `F${index + 1}`)],
  [0x46, ['PrintScreen', 'ScrollLock', 'Pause', 'Insert', 'Home', 'PageUp', 'Delete', 'End']],
  [0x4e, ['PageDown', 'ArrowRight', 'ArrowLeft', 'ArrowDown', 'ArrowUp', 'NumLock']],
  [0x54, ['NumpadDivide', 'NumpadMultiply', 'NumpadSubtract', 'NumpadAdd', 'NumpadEnter']],
  [0x59, [...numbered('Numpad', '1234567890'), 'NumpadDecimal', 'IntlBackslash', 'ContextMenu']],
  [FIRST_MODIFIER, ['ControlLeft', 'ShiftLeft', 'AltLeft', 'MetaLeft']],
  [FIRST_MODIFIER + 4, ['ControlRight', 'ShiftRight', 'AltRight', 'MetaRight']],
];

const USAGES = new Map(
  RUNS.flatMap(([first, codes]) => codes.map((code, index) => [code, first + index] as const)),
);

/** The USB usage of a physical key, by its name in a browser's `KeyboardEvent.code`. */
export function hidUsageOf(code: string): number | undefined {
  return USAGES.get(code);
}
