import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';

export interface ButtonProps {
  icon?: LucideIcon;
  /** The name of a button that shows only its icon, or else a tooltip. */
  label?: string;
  /** Makes it a toggle. */
  pressed?: boolean;
  kind?: 'primary' | 'danger' | 'warning' | 'quiet';
  disabled?: boolean;
  /** Inside a list whose rows have keys of their own. */
  skipTab?: boolean;
  onClick(): void;
  children?: ComponentChildren;
}

export function Button(props: ButtonProps): VNode {
  const { icon: Icon, label, children } = props;
  return (
    <button
      type="button"
      class={`button ${props.kind ?? ''} ${children ? '' : 'icon-only'}`}
      title={label}
      aria-label={children ? undefined : label}
      aria-pressed={props.pressed}
      disabled={props.disabled}
      tabIndex={props.skipTab ? -1 : undefined}
      onClick={(event) => {
        event.stopPropagation();
        props.onClick();
      }}
    >
      {Icon && <Icon size={17} aria-hidden />}
      {children}
    </button>
  );
}
