import type { VNode } from 'preact';
import type { AdapterStatus } from '../../../station/protocol/inputs';

type Status = Pick<AdapterStatus, 'state'> & Partial<AdapterStatus>;

/** Its colour is the state, and it blinks with each message. */
export function Lamp({ status }: { status: Status | undefined }): VNode {
  const received = status?.activity?.received ?? 0;
  return <i key={received} class={`lamp ${status?.state ?? ''} ${received ? 'blink' : ''}`} />;
}

export function StatusLine({ status }: { status: Status | null | undefined }): VNode | null {
  if (!status) return null;
  const { activity, state, message } = status;
  return (
    <div class="status-line" role="status">
      <div class="row">
        <Lamp status={status} />
        <span>{message}</span>
      </div>
      {activity && state !== 'off' && state !== 'unavailable' && (
        <div class="row dim">
          <span>
            {activity.received} in · {activity.sent} out · {activity.rejected} refused
          </span>
          <code class="ellipsis">{activity.last}</code>
        </div>
      )}
    </div>
  );
}
