import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';

interface TextProps {
  label: string;
  value: string;
  placeholder?: string;
  maxLength?: number;
  numeric?: boolean;
  suggestions?: string[];
  onCommit(value: string): void;
}

/** What is typed takes effect at Enter or on leaving the field, so never half-typed on stage. */
export function TextField(props: TextProps): VNode {
  const { label, value, numeric, suggestions, onCommit, ...rest } = props;
  const listId = useId();
  const [typed, setTyped] = useState<string | null>(null);
  useEffect(() => setTyped(null), [value]);
  const commit = (text: string): void => {
    if (text !== value) onCommit(text);
    setTyped(null);
  };
  return (
    <>
      <input
        list={suggestions && listId}
        type="text"
        class={numeric ? 'number' : undefined}
        inputMode={numeric ? 'decimal' : undefined}
        aria-label={label}
        spellcheck={false}
        value={typed ?? value}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onBlur={({ currentTarget }) => commit(currentTarget.value)}
        onKeyDown={({ key, currentTarget }) => {
          if (key === 'Enter') commit(currentTarget.value);
          if (key === 'Escape') currentTarget.value = value;
        }}
        {...rest}
      />
      {suggestions && (
        <datalist id={listId}>
          {suggestions.map((text) => (
            <option key={text} value={text} />
          ))}
        </datalist>
      )}
    </>
  );
}

interface NumberProps {
  label: string;
  value: number | undefined;
  min?: number;
  max?: number;
  whole?: boolean;
  placeholder?: string;
  onCommit(value: number): void;
  onClear?(): void;
}

export function NumberField(props: NumberProps): VNode {
  const { label, value, placeholder, min = -1e9, max = 1e9 } = props;
  const commit = (text: string): void => {
    const number = Number(text.replace(',', '.'));
    if (text.trim() === '') props.onClear?.();
    else if (!Number.isNaN(number))
      props.onCommit(Math.min(max, Math.max(min, props.whole ? Math.round(number) : number)));
  };
  const text = String(value ?? '');
  return (
    <TextField numeric label={label} placeholder={placeholder} value={text} onCommit={commit} />
  );
}

interface SliderProps {
  label: string;
  value: number;
  min?: number;
  max?: number;
  step?: number;
  /** Drawn faintly: the value is not in force. */
  idle?: boolean;
  onInput(value: number): void;
}

export function Slider({ label, value, min = 0, max = 1, step, ...props }: SliderProps): VNode {
  // While it is dragged it shows the hand's value, not the station's slightly older echo.
  const [dragged, setDragged] = useState<number | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setDragged(null), 400);
    return () => clearTimeout(timer);
  }, [dragged]);
  const shown = dragged ?? value;
  return (
    <input
      type="range"
      class={props.idle ? 'idle' : undefined}
      aria-label={label}
      min={min}
      max={max}
      step={step ?? Number(((max - min) / 200).toPrecision(6))}
      value={shown}
      style={{ '--filled': `${(100 * (shown - min)) / (max - min)}%` }}
      onInput={({ currentTarget: { valueAsNumber } }) => {
        setDragged(valueAsNumber);
        props.onInput(valueAsNumber);
      }}
    />
  );
}

/** A labelled line of a settings form. */
export function Field({ name, children }: { name: string; children: ComponentChildren }): VNode {
  return (
    <div class="field">
      <span class="field-name">{name}</span>
      <div class="row">{children}</div>
    </div>
  );
}
