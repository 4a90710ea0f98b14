import { SkipForward } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PfpuSlot } from '../../../station/protocol/board';
import { command, topic } from '../../link/station';
import { Button } from '../../widgets/button';
import { VirtualList } from '../../widgets/virtual-list';
import { hex } from './places';

/** One more than the longest latency, so that no two operations in flight share a lane. */
const LANES = [0, 1, 2, 3, 4, 5, 6, 7];
const ROW_HEIGHT = 20;

/** The unit has no denormal numbers, so bits that would be one are an integer. */
function asNumber(bits: number): string {
  if (bits < 2 ** 23) return `${bits}`;
  return `${Number(new Float32Array(Uint32Array.of(bits).buffer)[0].toPrecision(6))}`;
}

/** Each operation is a bar, from the slot that starts it down to the slot that stores its result. */
function Lane({ slots, slot, lane }: { slots: PfpuSlot[]; slot: number; lane: number }): VNode {
  const age = (slot - lane + LANES.length) % LANES.length;
  const latency = slots[slot - age]?.latency ?? 0;
  if (latency === 0 || age > latency) return <i />;
  return (
    <i class={`latency-${latency} ${age === 0 ? 'starts' : age === latency ? 'lands' : ''}`} />
  );
}

export function PfpuPane(): VNode | null {
  const program = topic('boardPfpu').value;
  const [cursor, setCursor] = useState(0);
  if (!program) return null;
  const { slots, summary, registers } = program;
  const row = (slot: number): VNode => {
    const { operation, write, fault } = slots[slot];
    return (
      <div class="board-slot">
        <span class="dim">{`${slot}`.padStart(4)} </span>
        <span>{operation.padEnd(25)}</span>
        {LANES.map((lane) => (
          <Lane key={lane} slots={slots} slot={slot} lane={lane} />
        ))}
        <span class={fault ? 'bad' : 'dim'}> {fault ?? (write ? `→ R${write}` : '')}</span>
      </div>
    );
  };
  return (
    <>
      <div class="row">
        <small class="grow">{summary}</small>
        <Button icon={SkipForward} onClick={() => command('board.runTo', { event: 'pfpu' })}>
          Next run
        </Button>
      </div>
      <div class="board-split">
        <div class="board-code board-schedule">
          <VirtualList
            label="Schedule"
            count={slots.length}
            itemHeight={() => ROW_HEIGHT}
            cursor={cursor}
            onCursor={setCursor}
            onKey={() => false}
          >
            {row}
          </VirtualList>
        </div>
        <div class="board-code scroll" role="group" aria-label="PFPU registers">
          {registers.map(([index, bits]) => (
            <div key={index}>
              <span class="dim">
                {`R${index}`.padEnd(5)}
                {hex(bits)}{' '}
              </span>
              {asNumber(bits)}
            </div>
          ))}
        </div>
      </div>
    </>
  );
}
