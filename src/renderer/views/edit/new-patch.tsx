import { FilePlus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';
import { newPatch } from './editing';

const DIALECTS = [
  ['fnp', 'Flickernoise (.fnp)', 'Images, the camera, MIDI and DMX, as on the original board.'],
  ['milk', 'MilkDrop (.milk)', 'Custom waves and shapes, loops, and more functions.'],
] as const;

export function NewPatch(): VNode {
  const [asking, setAsking] = useState(false);
  function create(dialect: 'fnp' | 'milk'): void {
    setAsking(false);
    newPatch(dialect);
  }
  return (
    <>
      <Button kind="quiet" icon={FilePlus} label="New patch" onClick={() => setAsking(true)} />
      {asking && (
        <Dialog title="New patch" onClose={() => setAsking(false)}>
          {DIALECTS.map(([dialect, name, strengths]) => (
            <div key={dialect} class="row dialect">
              <Button onClick={() => create(dialect)}>{name}</Button>
              <span class="dim">{strengths}</span>
            </div>
          ))}
        </Dialog>
      )}
    </>
  );
}
