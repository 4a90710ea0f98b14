import { existsSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Option } from 'commander';
import { encodePng } from '../../station/player/picture';
import type { Attached, Attachment, Run } from './attachment';

interface Options {
  screenshot?: string;
}

function attach({ machine }: Run, { screenshot: path }: Options): Attached {
  if (path === undefined) return {};
  if (!existsSync(dirname(path))) throw new Error(`${path}: its folder does not exist`);
  return {
    close(): void {
      const frame = machine.vga.capture();
      if (!frame) throw new Error(`${path}: not written, because the VGA port has no signal`);
      writeFileSync(path, encodePng(frame));
    },
  };
}

export const screenshot: Attachment<Options> = {
  options: () => [new Option('--screenshot <file.png>', 'save the VGA picture when the run ends')],
  attach,
};
