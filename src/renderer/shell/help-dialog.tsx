import type { VNode } from 'preact';
import { topic } from '../link/station';
import { targetLabel } from '../names';
import { VIEWS } from '../views';
import { Dialog } from '../widgets/dialog';

type Row = readonly [keys: string, meaning: string];

const EVERYWHERE: Row[] = [
  [`Ctrl+1…${VIEWS.length}`, 'Change view'],
  ['Ctrl+F', 'Search the library'],
  ['Ctrl+M', 'Learn a control'],
  ['Ctrl+O', 'Open a show or patches'],
  ['Ctrl+Shift+S', 'Save the show as…'],
  ['Ctrl+Z', 'Undo'],
  ['Esc', 'Stop typing or learning'],
  ['Hold Esc', 'Leave the output window'],
];

const IN_LISTS: Row[] = [
  ['Enter', 'Play'],
  ['+', 'Add to the set list'],
  ['*', 'Favourite'],
  ['F2', 'Edit the patch'],
  ['Alt+↑ ↓', 'Move the entry'],
  ['=', "Set the entry's seconds"],
  ['Delete', 'Remove the entry'],
];

const IN_EDITOR: Row[] = [
  ['Ctrl+Enter', 'Apply'],
  ['Ctrl+S', 'Save the patch'],
  ['Ctrl+Space', 'Complete'],
];

const IN_REHEARSAL: Row[] = [
  ['Space', 'Play or pause'],
  ['← →', 'Move a second'],
  ['Shift+← →', 'Move a frame'],
  ['[ ]', "Set the loop's ends"],
];

function Keys({ title, rows }: { title: string; rows: Row[] }): VNode {
  return (
    <section>
      <h3>{title}</h3>
      <dl>
        {rows.map(([keys, meaning]) => (
          <div key={meaning}>
            <dt>
              <kbd>{keys}</kbd>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function showKeys(): Row[] {
  const keys = new Map<string, string[]>();
  for (const { control, label, target } of topic('bindings').value ?? []) {
    if (control.kind !== 'key') continue;
    const meaning = targetLabel(target);
    keys.set(meaning, [label.replace(/^Key /, ''), ...(keys.get(meaning) ?? [])]);
  }
  return [...keys].map(([meaning, names]) => [names.join(' '), meaning]);
}

export function HelpDialog({ onClose }: { onClose(): void }): VNode {
  return (
    <Dialog title="Keys and help" onClose={onClose}>
      <p>
        Choose your sound under Inputs, click a patch to play it, and open Output for the audience.
        The show saves itself as you work.
      </p>
      <div class="help">
        <Keys title="In this show" rows={showKeys()} />
        <div>
          <Keys title="Everywhere" rows={EVERYWHERE} />
          <Keys title="In a rehearsal" rows={IN_REHEARSAL} />
        </div>
        <div>
          <Keys title="In the library and set list" rows={IN_LISTS} />
          <Keys title="In the editor" rows={IN_EDITOR} />
        </div>
      </div>
    </Dialog>
  );
}
