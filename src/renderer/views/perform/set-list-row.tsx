import { signal } from '@preact/signals';
import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import type { SetListEntry } from '../../../station/protocol/show';
import { command } from '../../link/station';
import { patchName, titleAndAuthor } from '../../names';
import { carriesFiles, dropFiles } from '../../shell/dropped-files';
import { Button } from '../../widgets/button';
import { NumberField } from '../../widgets/fields';
import { LearnCover } from '../../widgets/learnable';
import { ENTRY_DRAG, PATCH_DRAG } from './drag';
import { isPlaying, position } from './playing';
import { Thumbnail } from './thumbnail';

/** The gap that a drop would go into. */
const dropAt = signal<number | null>(null);

type DropHandlers = Record<'onDragOver' | 'onDragLeave' | 'onDrop', (event: DragEvent) => void>;

export function dropHandlers(gapUnder: (event: DragEvent) => number): DropHandlers {
  return {
    onDragOver(event) {
      const ours = event.dataTransfer?.types.some(
        (type) => type === PATCH_DRAG || type === ENTRY_DRAG,
      );
      if (event.defaultPrevented || !(ours || carriesFiles(event))) return;
      event.preventDefault();
      dropAt.value = gapUnder(event);
    },
    onDragLeave: () => void (dropAt.value = null),
    onDrop(event) {
      dropAt.value = null;
      if (event.defaultPrevented) return;
      const at = gapUnder(event);
      const patch = event.dataTransfer?.getData(PATCH_DRAG);
      const entry = event.dataTransfer?.getData(ENTRY_DRAG);
      const from = Number(entry);
      if (patch) command('setList.insert', { patches: [patch], at });
      else if (entry) command('setList.move', { from, to: at > from ? at - 1 : at });
      else dropFiles(event, at);
      event.preventDefault();
    },
  };
}

interface RowProps {
  index: number;
  entry: SetListEntry;
  missing: boolean;
}

export function SetListRow({ index, entry: { patch, seconds }, missing }: RowProps): VNode {
  function gapUnder({ clientY, currentTarget }: DragEvent): number {
    const { top, height } = (currentTarget as HTMLElement).getBoundingClientRect();
    return clientY < top + height / 2 ? index : index + 1;
  }
  const [title, author] = titleAndAuthor(patch);
  const classes = [
    'entry',
    position.value === index && isPlaying(patch) && 'playing',
    missing && 'missing',
    dropAt.value === index && 'drop-above',
    dropAt.value === index + 1 && 'drop-below',
  ];
  return (
    <div
      class={classes.filter(Boolean).join(' ')}
      title={patchName(patch)}
      draggable
      onDragStart={({ dataTransfer }) => dataTransfer?.setData(ENTRY_DRAG, String(index))}
      onClick={({ target }) =>
        target instanceof HTMLInputElement || command('perform.goTo', { index })
      }
      {...dropHandlers(gapUnder)}
    >
      <small class="dim">{index + 1}</small>
      <Thumbnail patch={patch} />
      <span class="ellipsis grow">
        {title}
        {author && <small class="dim ellipsis">{author}</small>}
      </span>
      {seconds !== undefined && <small class="own-time dim">{seconds} s</small>}
      <div class="entry-tools">
        <NumberField
          label="Seconds for this entry"
          placeholder="sec"
          value={seconds}
          min={0.1}
          max={86_400}
          onCommit={(value) => command('setList.setSeconds', { index, seconds: value })}
          onClear={() => command('setList.setSeconds', { index, seconds: null })}
        />
        <Button
          skipTab
          kind="quiet"
          icon={X}
          label="Remove"
          onClick={() => command('setList.remove', { index })}
        />
      </div>
      <LearnCover target={{ kind: 'patch', patch }} />
    </div>
  );
}
