import type { VNode } from 'preact';
import { connection, topic } from '../link/station';
import { Monitor } from '../monitor/monitor';
import { VIEWS } from '../views';
import { dragging } from './dropped-files';
import { EndOutputDialog } from './end-output-dialog';
import { FileBrowser } from './file-browser';
import { HelpDialog } from './help-dialog';
import { LearnBar } from './learn-bar';
import { MissingDialog } from './missing-dialog';
import { currentView, openDialog } from './navigation';
import { ShowDialog } from './show-dialog';
import { Toasts } from './toasts';
import { TopBar } from './top-bar';

const DIALOGS = {
  help: HelpDialog,
  show: ShowDialog,
  missing: MissingDialog,
  endOutput: EndOutputDialog,
};

function Overlays(): VNode {
  const Open = openDialog.value && DIALOGS[openDialog.value];
  return (
    <>
      {Open && <Open onClose={() => (openDialog.value = null)} />}
      <FileBrowser />
      <Toasts />
      {dragging.value && (
        <div class="drop-hint">
          <span>Drop patches, folders, a show, music or video</span>
        </div>
      )}
      {connection.value === 'lost' && (
        <div class="disconnected" role="alert">
          Mistdeck has stopped. Start it again, and open the address that it prints.
        </div>
      )}
    </>
  );
}

export function App(): VNode {
  const view = VIEWS.find(({ id }) => id === currentView.value) ?? VIEWS[0];
  // Reading these here keeps them fresh for event handlers, whichever view is up.
  const loaded = [topic('show').value, topic('settings').value].every(Boolean);
  return (
    <>
      <TopBar />
      <LearnBar />
      <main class={view.wide ? 'wide' : undefined}>
        {!view.wide && <Monitor />}
        {loaded && <view.component />}
      </main>
      <Overlays />
    </>
  );
}
