import type { ComponentChildren, VNode } from 'preact';

interface PanelProps {
  title: string;
  class?: string;
  /** Goes beside the title. */
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ title, tools, children, class: name }: PanelProps): VNode {
  return (
    <section class={`panel ${name ?? ''}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}
