import type { VNode } from 'preact';
import { useId } from 'preact/hooks';

export type Option<T> = readonly [value: T, label: string];

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: readonly Option<T>[];
  onChange(value: T): void;
}

/** A row of radio buttons that looks like one switch. */
export function Segmented<T>({ label, value, options, onChange }: ChoiceProps<T>): VNode {
  const group = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={text}>
          <input
            type="radio"
            name={group}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}

/** A value that is not among the options, such as an unplugged device, is listed as absent. */
export function Select<T>({ label, value, options, onChange }: ChoiceProps<T>): VNode {
  const known = options.some(([option]) => option === value);
  const all = known ? options : [...options, [value, `${value} (not found)`] as const];
  return (
    <select
      aria-label={label}
      value={all.findIndex(([option]) => option === value)}
      onChange={({ currentTarget }) => onChange(all[Number(currentTarget.value)][0])}
    >
      {all.map(([, text], index) => (
        <option key={index} value={index}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface SwitchProps {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ label, checked, onChange }: SwitchProps): VNode {
  return (
    <label class="switch">
      <input
        type="checkbox"
        role="switch"
        checked={checked}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {label}
    </label>
  );
}
