import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { topic } from '../link/station';

/** As text, so that it changes with the patch and not with every frame. */
const names = computed(() => Object.keys(topic('variables').value ?? {}).join(' '));

interface VariableFieldProps {
  value: string;
  autofocus?: boolean;
  onInput(name: string): void;
  onEnter(): void;
}

/** A field for any variable's name, which suggests those of the playing patch. */
export function VariableField({ value, autofocus, onInput, onEnter }: VariableFieldProps): VNode {
  const listId = useId();
  return (
    <>
      <input
        type="text"
        autofocus={autofocus}
        list={listId}
        aria-label="Variable"
        placeholder="Variable, such as wave_r"
        value={value}
        onInput={({ currentTarget }) => onInput(currentTarget.value.trim())}
        onKeyDown={({ key }) => key === 'Enter' && onEnter()}
      />
      <datalist id={listId}>
        {names.value.split(' ').map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}
