import type { VNode } from 'preact';
import type { ActionName } from '../../station/protocol/perform';
import { act } from '../link/edits';
import { ACTION_LABELS } from '../names';
import { Button } from './button';
import type { ButtonProps } from './button';
import { Learnable } from './learnable';

type ActionButtonProps = Omit<ButtonProps, 'onClick'> & { action: ActionName };

/** A button for one of the show's actions, which a key or a controller can also learn. */
export function ActionButton({ action, ...props }: ActionButtonProps): VNode {
  return (
    <Learnable target={{ kind: 'action', action }}>
      <Button label={ACTION_LABELS[action]} onClick={() => act(action)} {...props} />
    </Learnable>
  );
}
