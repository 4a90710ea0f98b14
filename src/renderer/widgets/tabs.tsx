import type { ComponentChildren, VNode } from 'preact';

interface TabsProps {
  label: string;
  tabs: readonly { id: string; content: ComponentChildren; hint?: string }[];
  selected: string;
  onSelect(id: string): void;
}

export function Tabs({ label, tabs, selected, onSelect }: TabsProps): VNode {
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(({ id, content, hint }) => (
        <button
          key={id}
          type="button"
          title={hint}
          aria-current={id === selected}
          onClick={() => onSelect(id)}
        >
          {content}
        </button>
      ))}
    </nav>
  );
}
