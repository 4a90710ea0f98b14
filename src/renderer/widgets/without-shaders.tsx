import type { VNode } from 'preact';

const REASON = 'This preset has MilkDrop 2 pixel shaders. The board plays it without them.';

export function WithoutShaders(): VNode {
  return (
    <small class="no-shaders caution" title={REASON}>
      no shaders
    </small>
  );
}
