import { ChevronDown, CircleHelp, MonitorUp, Wand } from 'lucide-preact';
import type { VNode } from 'preact';
import { command, topic } from '../link/station';
import { desktop } from '../link/transport';
import { VIEWS } from '../views';
import { Button } from '../widgets/button';
import { learnMode, setLearnMode } from '../widgets/learnable';
import { Tabs } from '../widgets/tabs';
import { currentView, openDialog } from './navigation';

const SAVED = { saved: 'Saved', saving: 'Saving…', failed: 'Not saved' };

function ShowButton(): VNode {
  const file = topic('showFile').value;
  return (
    <button
      type="button"
      class="button quiet show-button"
      title="New, open, save as"
      onClick={() => (openDialog.value = 'show')}
    >
      <img src="icon.svg" alt="" />
      <strong class="ellipsis">{file?.name}</strong>
      <ChevronDown size={16} aria-hidden />
      <small class={file?.saved === 'failed' ? 'bad' : 'dim'}>{file && SAVED[file.saved]}</small>
    </button>
  );
}

function OutputButton(): VNode {
  const isOpen = (topic('desktop').value?.output ?? 'closed') !== 'closed';
  function toggle(): void {
    if (!desktop) window.open(`output.html${location.search}`, 'output', 'width=800,height=600');
    else if (!isOpen) command('desktop.output', { open: true });
    else openDialog.value = 'endOutput';
  }
  return (
    <Button icon={MonitorUp} label="The audience's window" pressed={isOpen} onClick={toggle}>
      Output
    </Button>
  );
}

export function TopBar(): VNode {
  const tabs = VIEWS.map(({ id, title, icon: Icon }, index) => ({
    id,
    hint: `Ctrl+${index + 1}`,
    content: (
      <>
        <Icon size={17} aria-hidden />
        {title}
      </>
    ),
  }));
  return (
    <header class="top-bar">
      <ShowButton />
      <Tabs
        label="Views"
        tabs={tabs}
        selected={currentView.value}
        onSelect={(id) => (currentView.value = id)}
      />
      <div class="row">
        <Button
          icon={Wand}
          label="Bind a key or controller to anything on screen (Ctrl+M)"
          pressed={learnMode.value}
          onClick={() => setLearnMode(!learnMode.value)}
        >
          Learn
        </Button>
        <OutputButton />
        <Button
          kind="quiet"
          icon={CircleHelp}
          label="Keys and help (F1)"
          onClick={() => (openDialog.value = 'help')}
        />
      </div>
    </header>
  );
}
