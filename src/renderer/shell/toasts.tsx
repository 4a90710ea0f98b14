import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Notice } from '../../station/protocol/perform';
import { failure, request, topic } from '../link/station';
import { Button } from '../widgets/button';

const SHOWN = 3;
const LIFETIME_MS = { info: 5000, warning: 12_000, error: 30_000 };

type ToastProps = Pick<Notice, 'level' | 'text'> & { dismiss(): void };

function Toast({ level, text, dismiss }: ToastProps): VNode {
  useEffect(() => {
    const timer = setTimeout(dismiss, LIFETIME_MS[level]);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <div class={`toast ${level}`} role={level === 'info' ? 'status' : 'alert'}>
      <span>{text}</span>
      <Button kind="quiet" icon={X} label="Dismiss" onClick={dismiss} />
    </div>
  );
}

/** The latest notices. Older ones are listed under Settings. */
export function Toasts(): VNode {
  const notices = (topic('notices').value ?? []).slice(-SHOWN).filter((each) => !each.dismissed);
  return (
    <div class="toasts">
      {notices.map(({ id, level, text }) => (
        <Toast
          key={id}
          level={level}
          text={text}
          dismiss={() => void request('notice.dismiss', { id }).catch(() => {})}
        />
      ))}
      {failure.value && (
        <Toast level="error" text={failure.value} dismiss={() => (failure.value = null)} />
      )}
    </div>
  );
}
