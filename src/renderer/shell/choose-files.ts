import { signal } from '@preact/signals';
import type { ChooseOptions } from '../../station/protocol/desktop';
import { command, reportFailure, request, topic } from '../link/station';
import { desktop } from '../link/transport';

export const PATCH_EXTENSIONS = ['fnp', 'milk'];
export const MUSIC_EXTENSIONS = ['wav', 'mp3', 'flac', 'ogg', 'oga', 'opus'];
export const VIDEO_EXTENSIONS = ['mp4', 'm4v', 'mov', 'webm', 'mkv', 'ogv'];

/** The question that the in-page file browser is asking, if any. */
export const browsing = signal<(ChooseOptions & { answer(paths: string[]): void }) | null>(null);

/** Asks for paths on the station's computer, then uses them unless the user gave up. */
export function choose(options: ChooseOptions, use: (paths: string[]) => unknown): void {
  const chosen = desktop
    ? request('desktop.choose', options)
    : new Promise<string[]>((answer) => (browsing.value = { ...options, answer }));
  chosen.then((paths) => paths.length > 0 && use(paths)).catch(reportFailure);
}

export function chooseAndOpen(): void {
  const extensions = ['mistshow', 'per', ...PATCH_EXTENSIONS];
  choose({ mode: 'files', title: 'Open a show or patches', extensions }, (paths) =>
    command('files.open', { paths }),
  );
}

export function saveShowAs(): void {
  const file = topic('showFile').peek();
  const suggestedPath = file && (file.untitled ? `${file.name}.mistshow` : file.path);
  choose(
    { mode: 'save', title: 'Save the show', extensions: ['mistshow'], suggestedPath },
    ([path]) => command('show.saveAs', { path }),
  );
}
