import type { VNode } from 'preact';
import { command } from '../link/station';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';

export function EndOutputDialog({ onClose }: { onClose(): void }): VNode {
  function closeOutput(): void {
    command('desktop.output', { open: false });
    onClose();
  }
  return (
    <Dialog title="Close the output window?" onClose={onClose}>
      <p>The audience will see your desktop. To go dark instead, use Blackout.</p>
      <footer>
        <Button onClick={onClose}>Keep playing</Button>
        <Button kind="primary" onClick={closeOutput}>
          Close the output
        </Button>
      </footer>
    </Dialog>
  );
}
