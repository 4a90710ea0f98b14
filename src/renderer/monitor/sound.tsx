import { AudioLines, ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { topic } from '../link/station';
import { fileName } from '../names';
import { currentInput, currentView } from '../shell/navigation';
import { ActionButton } from '../widgets/action-button';
import { Meter } from '../widgets/meter';
import { Scope } from './scope';

const BANDS = [
  ['bass', 'Bass'],
  ['mid', 'Mid'],
  ['treb', 'Treble'],
] as const;

/** A band has no upper limit. This puts 1, an ordinary level, in the middle of its meter. */
const onMeter = (level: number): number => level / (level + 1);

function Bands(): VNode {
  const bands = topic('pulse').value?.bands;
  return (
    <div class="bands">
      {BANDS.map(([band, name]) => (
        <div key={band}>
          <Meter label={name} value={onMeter(bands?.[band] ?? 0)} />
          <small class="dim">{name}</small>
        </div>
      ))}
    </div>
  );
}

function Tempo(): VNode {
  const pulse = topic('pulse').value;
  return (
    <>
      <i class={`lamp ${pulse?.bpm && pulse.beatCount % 2 ? 'ready' : ''}`} />
      {pulse?.bpm ? `${Math.round(pulse.bpm)} bpm` : 'Tap'}
    </>
  );
}

function Source(): VNode {
  const audio = topic('settings').value?.audio;
  const { state, message } = topic('audioStatus').value ?? {};
  const troubled = state === 'waiting' || state === 'unavailable';
  const names = {
    beat: 'Built-in beat',
    silence: 'Silence',
    file: fileName(audio?.file || 'No file chosen'),
    device: audio?.device || 'Default input',
  };
  function openAudioPanel(): void {
    currentInput.value = 'audio';
    currentView.value = 'inputs';
  }
  return (
    <button
      type="button"
      class={`button quiet grow source ${troubled ? 'caution' : ''}`}
      title={troubled ? message : 'Choose the sound'}
      onClick={openAudioPanel}
    >
      <AudioLines size={17} aria-hidden />
      <span class="ellipsis">{troubled ? message : audio && names[audio.source]}</span>
      <ChevronRight size={16} aria-hidden />
    </button>
  );
}

export function Sound(): VNode {
  return (
    <div class="sound">
      <div class="row">
        <Source />
        <ActionButton action="tap">
          <Tempo />
        </ActionButton>
      </div>
      <Scope />
      <Bands />
    </div>
  );
}
