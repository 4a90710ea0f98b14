import type { ComponentType, VNode } from 'preact';
import type { AdapterStatus } from '../../../station/protocol/inputs';
import { topic } from '../../link/station';
import { currentInput } from '../../shell/navigation';
import { Tabs } from '../../widgets/tabs';
import { AudioPanel } from './audio-panel';
import { DmxPanel } from './dmx-panel';
import { MappingPanel } from './mapping-panel';
import { MidiPanel } from './midi-panel';
import { OscPanel } from './osc-panel';
import { RemotePanel } from './remote-panel';
import { Lamp } from './status';
import { VideoPanel, videoStatus } from './video-panel';
import './inputs.css';

interface InputPage {
  id: string;
  title: string;
  panel: ComponentType;
  status?(): Pick<AdapterStatus, 'state'> | undefined;
}

const PAGES: InputPage[] = [
  { id: 'audio', title: 'Audio', panel: AudioPanel, status: () => topic('audioStatus').value },
  { id: 'midi', title: 'MIDI', panel: MidiPanel, status: () => topic('midiStatus').value },
  { id: 'dmx', title: 'DMX', panel: DmxPanel, status: () => topic('dmxStatus').value?.input },
  { id: 'osc', title: 'OSC', panel: OscPanel, status: () => topic('oscStatus').value },
  { id: 'video', title: 'Video', panel: VideoPanel, status: videoStatus },
  { id: 'remote', title: 'Remote', panel: RemotePanel },
  { id: 'mapping', title: 'Mapping', panel: MappingPanel },
];

function PageName({ title, status }: InputPage): VNode {
  return (
    <>
      {status && <Lamp status={status()} />}
      {title}
    </>
  );
}

export function InputsView(): VNode {
  const page = PAGES.find(({ id }) => id === currentInput.value) ?? PAGES[0];
  return (
    <div class="inputs-view">
      <Tabs
        label="Inputs"
        tabs={PAGES.map((each) => ({ id: each.id, content: <PageName {...each} /> }))}
        selected={page.id}
        onSelect={(id) => (currentInput.value = id)}
      />
      <div class="pages">
        <page.panel />
      </div>
    </div>
  );
}
