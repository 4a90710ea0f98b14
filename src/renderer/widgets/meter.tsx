import type { VNode } from 'preact';

interface MeterProps {
  label: string;
  /** From 0 to 1. */
  value: number;
  warn?: boolean;
}

export function Meter({ label, value, warn }: MeterProps): VNode {
  const share = Math.round(100 * Math.min(1, Math.max(0, value || 0)));
  return (
    <div
      class={`meter ${warn ? 'warn' : ''}`}
      role="meter"
      aria-label={label}
      aria-valuenow={share}
    >
      <div style={{ transform: `scaleX(${share / 100})` }} />
    </div>
  );
}
