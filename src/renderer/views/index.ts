import { Cable, Clapperboard, Code, Cpu, LayoutGrid, Settings } from 'lucide-preact';
import type { LucideIcon } from 'lucide-preact';
import type { ComponentType } from 'preact';
import { BoardView } from './board/board-view';
import { EditView } from './edit/edit-view';
import { InputsView } from './inputs/inputs-view';
import { PerformView } from './perform/perform-view';
import { RehearseView } from './rehearse/rehearse-view';
import { SettingsView } from './settings/settings-view';

export interface View {
  id: string;
  title: string;
  icon: LucideIcon;
  component: ComponentType;
  /** It takes the whole window; the others sit beside the live picture and its controls. */
  wide?: boolean;
}

/** In the order of their tabs, and of Ctrl+1, Ctrl+2... */
export const VIEWS: readonly View[] = [
  { id: 'perform', title: 'Perform', icon: LayoutGrid, component: PerformView },
  { id: 'edit', title: 'Edit', icon: Code, component: EditView },
  { id: 'inputs', title: 'Inputs', icon: Cable, component: InputsView },
  { id: 'rehearse', title: 'Rehearse', icon: Clapperboard, component: RehearseView, wide: true },
  { id: 'board', title: 'Board', icon: Cpu, component: BoardView, wide: true },
  { id: 'settings', title: 'Settings', icon: Settings, component: SettingsView },
];
