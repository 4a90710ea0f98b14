import type { VNode } from 'preact';
import { command, topic } from '../../link/station';
import { ActionButton } from '../../widgets/action-button';
import { Switch } from '../../widgets/choices';
import { TextField } from '../../widgets/fields';
import { Learnable } from '../../widgets/learnable';
import { Panel } from '../../widgets/panel';

export function Overlay(): VNode | null {
  const show = topic('show').value;
  if (!show) return null;
  return (
    <Panel title="On the picture">
      <div class="row">
        <TextField
          label="Overlay text"
          placeholder="Your text"
          maxLength={240}
          value={show.overlayText}
          onCommit={(overlayText) => command('show.update', { overlayText })}
        />
        <ActionButton action="overlay" pressed={topic('stage').value?.overlay}>
          Show
        </ActionButton>
      </div>
      <Switch
        label="Name each patch"
        checked={show.showTitles}
        onChange={(showTitles) => command('show.update', { showTitles })}
      />
      <Learnable target={{ kind: 'action', action: 'flashLimiter' }}>
        <Switch
          label="Flash limiter (3 a second)"
          checked={show.flashLimiter}
          onChange={(flashLimiter) => command('show.update', { flashLimiter })}
        />
      </Learnable>
    </Panel>
  );
}
