import type { VNode } from 'preact';
import { Faders } from './faders';
import { Library } from './library';
import { Overlay } from './overlay';
import { SetList } from './set-list';
import './perform.css';

export function PerformView(): VNode {
  return (
    <div class="perform-view">
      <SetList />
      <Library />
      <div class="perform-foot">
        <Faders />
        <Overlay />
      </div>
    </div>
  );
}
