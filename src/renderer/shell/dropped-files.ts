import { signal } from '@preact/signals';
import { reportFailure, request } from '../link/station';
import { desktop } from '../link/transport';

const PIECE_BYTES = 1 << 20;
/** What is worth copying out of a dropped folder. */
const PATCH_OR_IMAGE = /\.(fnp|milk|png|jpe?g)$/i;

export const dragging = signal(false);

async function upload(batch: string, path: string[], file: File): Promise<string> {
  let top = '';
  for (let start = 0; start === 0 || start < file.size; start += PIECE_BYTES) {
    const bytes = new Uint8Array(await file.slice(start, start + PIECE_BYTES).arrayBuffer());
    top = await request('files.upload', { batch, path, bytes, append: start > 0 });
  }
  return top;
}

async function* filesUnder(entry: FileSystemEntry): AsyncGenerator<[string[], File]> {
  if (entry.isDirectory) {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const readSome = (): Promise<FileSystemEntry[]> => new Promise(reader.readEntries.bind(reader));
    for (let some = await readSome(); some.length > 0; some = await readSome())
      for (const child of some) yield* filesUnder(child);
  } else if (PATCH_OR_IMAGE.test(entry.name)) {
    const file = await new Promise<File>((...settle) =>
      (entry as FileSystemFileEntry).file(...settle),
    );
    yield [entry.fullPath.split('/').slice(1), file];
  }
}

/** A browser hides where a dropped file is, so the station gets a copy. */
async function copyToStation({ items }: DataTransfer): Promise<string[]> {
  // The items can be read only during the event.
  const dropped = [...items].map((item) => [item.webkitGetAsEntry(), item.getAsFile()] as const);
  const batch = Date.now().toString(36);
  const paths = new Set<string>();
  for (const [entry, file] of dropped) {
    if (entry?.isDirectory)
      for await (const found of filesUnder(entry)) paths.add(await upload(batch, ...found));
    else if (file) paths.add(await upload(batch, [file.name], file));
  }
  return [...paths];
}

async function openDropped(transfer: DataTransfer, insertAt?: number): Promise<void> {
  const known = [...transfer.files].map((file) => desktop?.pathOf(file) ?? '');
  const all = known.every(Boolean) ? known : await copyToStation(transfer);
  if (all.length === 0) throw new Error('There is no .fnp or .milk patch in what was dropped.');
  // Images that come along with a patch are for the patch to use.
  const others = all.filter((path) => !/\.(png|jpe?g)$/i.test(path));
  await request('files.open', { paths: others.length > 0 ? others : all, insertAt });
}

export function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

export function dropFiles(event: DragEvent, insertAt?: number): void {
  if (event.defaultPrevented || !event.dataTransfer || !carriesFiles(event)) return;
  event.preventDefault();
  openDropped(event.dataTransfer, insertAt).catch(reportFailure);
}

export function acceptDroppedFiles(): void {
  window.addEventListener('dragover', (event) => {
    dragging.value = carriesFiles(event);
    if (dragging.value) event.preventDefault();
  });
  window.addEventListener('dragleave', ({ relatedTarget }) => {
    if (!relatedTarget) dragging.value = false;
  });
  window.addEventListener('drop', (event) => {
    dragging.value = false;
    dropFiles(event);
  });
}
