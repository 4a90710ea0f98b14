import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { Option } from 'commander';
import { takeSnapshot } from '../../emulator/debug/snapshot';
import { writeSnapshot } from '../../station/debug/snapshot-file';
import { namingFile } from '../../station/file-error';
import type { Attachment } from './attachment';

export const saveSnapshot: Attachment<{ snapshot?: string }> = {
  options: () => [
    new Option(
      '--snapshot <file>',
      'save the whole board when the run ends; run the file to go on',
    ),
  ],
  attach({ machine }, { snapshot: path }) {
    if (path === undefined) return {};
    if (!existsSync(dirname(path))) throw new Error(`${path}: its folder does not exist`);
    return { close: () => namingFile(path, () => writeSnapshot(path, takeSnapshot(machine))) };
  },
};
