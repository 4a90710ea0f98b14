import { Pencil, Plus, Star } from 'lucide-preact';
import type { VNode } from 'preact';
import { command, topic } from '../../link/station';
import { patchName, titleAndAuthor } from '../../names';
import { editPatch } from '../../shell/navigation';
import { Button } from '../../widgets/button';
import { LearnCover } from '../../widgets/learnable';
import { PATCH_DRAG } from './drag';
import { isPlaying } from './playing';
import { Thumbnail } from './thumbnail';

export function addToSetList(patches: string[]): void {
  command('setList.insert', { patches });
}

export function toggleFavourite(patch: string): void {
  const favourites = new Set(topic('settings').peek()?.favourites);
  if (!favourites.delete(patch)) favourites.add(patch);
  command('settings.update', { favourites: [...favourites] });
}

export function LibraryTile({ patch, favourite }: { patch: string; favourite: boolean }): VNode {
  const [title, author] = titleAndAuthor(patch);
  return (
    <div
      class={`tile ${isPlaying(patch) ? 'playing' : ''}`}
      title={patchName(patch)}
      draggable
      onDragStart={({ dataTransfer }) => dataTransfer?.setData(PATCH_DRAG, patch)}
      onClick={() => command('perform.play', { patch })}
    >
      <Thumbnail patch={patch} />
      {author && <small class="author ellipsis">{author}</small>}
      <span class="ellipsis">{title}</span>
      <div class="tile-tools">
        <Button
          skipTab
          icon={Plus}
          label="Add to the set list"
          onClick={() => addToSetList([patch])}
        />
        <Button skipTab icon={Pencil} label="Edit" onClick={() => editPatch(patch)} />
        <Button
          skipTab
          icon={Star}
          label="Favourite"
          pressed={favourite}
          onClick={() => toggleFavourite(patch)}
        />
      </div>
      <LearnCover target={{ kind: 'patch', patch }} />
    </div>
  );
}
