import { signal } from '@preact/signals';
import { ChevronLeft, ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { command, topic } from '../../link/station';
import { Button } from '../../widgets/button';
import { NumberField, Slider } from '../../widgets/fields';
import { Panel } from '../../widgets/panel';

const BANK_SIZE = 8;
const BANKS = 64;

const bank = signal(1);

function Spy(): VNode {
  const channel = topic('dmxStatus').value?.input.lastChannel;
  return (
    <Button
      kind="quiet"
      label="The input channel that moved last; click to go to its bank"
      disabled={!channel}
      onClick={() => (bank.value = Math.ceil((channel ?? 1) / BANK_SIZE))}
    >
      Spy: {channel ? `channel ${channel}` : 'nothing yet'}
    </Button>
  );
}

/** All 512 channels of the input as bars, with the desk's bank marked. */
function Universe(): VNode {
  const input = topic('dmxChannels').value?.input ?? [];
  const bars = [...input].map((level, index) =>
    level ? `M${index},255v${-level}h1v${level}` : '',
  );
  function pickBank({ clientX, currentTarget }: MouseEvent): void {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    bank.value = Math.min(BANKS, 1 + Math.floor((BANKS * (clientX - left)) / width));
  }
  return (
    <svg class="universe" viewBox="0 0 512 255" preserveAspectRatio="none" onClick={pickBank}>
      <title>The 512 input channels; click to go to a bank</title>
      <rect x={(bank.value - 1) * BANK_SIZE} width={BANK_SIZE} height={255} />
      <path d={bars.join('')} />
    </svg>
  );
}

function Strips(): VNode {
  const levels = topic('dmxChannels').value;
  const first = (bank.value - 1) * BANK_SIZE;
  return (
    <div class="desk">
      {Array.from({ length: BANK_SIZE }, (_, offset) => first + offset).map((index) => (
        <div key={index} class="row">
          <span class="channel">{index + 1}</span>
          <Slider
            label={`Channel ${index + 1}`}
            value={levels?.desk[index] ?? 0}
            max={255}
            step={1}
            onInput={(value) => command('dmx.desk', { channel: index + 1, value })}
          />
          <output class="dim">in {levels?.input[index]}</output>
          <output class="dim">out {levels?.output[index]}</output>
        </div>
      ))}
    </div>
  );
}

export function DmxDesk(): VNode {
  const turn = (by: number): unknown => (bank.value = ((bank.value - 1 + by + BANKS) % BANKS) + 1);
  const tools = (
    <>
      <span class="grow" />
      <Spy />
      <Button kind="quiet" onClick={() => command('dmx.clearDesk', {})}>
        All to zero
      </Button>
      <span class="dim">Bank</span>
      <Button icon={ChevronLeft} label="Previous bank" onClick={() => turn(-1)} />
      <NumberField
        whole
        label="Bank"
        value={bank.value}
        min={1}
        max={BANKS}
        onCommit={(value) => (bank.value = value)}
      />
      <Button icon={ChevronRight} label="Next bank" onClick={() => turn(1)} />
    </>
  );
  return (
    <Panel title="Desk" tools={tools}>
      <Universe />
      <Strips />
    </Panel>
  );
}
