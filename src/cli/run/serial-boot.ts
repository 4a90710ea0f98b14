import { Option } from 'commander';
import { readImage } from '../../station/boot/image-file';
import { withKernelArguments } from '../../station/boot/kernel-arguments';
import { SflHost } from '../../station/boot/sfl';
import type { Attached, Attachment, Run } from './attachment';

interface Options {
  sfl?: string;
  initrd?: string;
  append?: string;
}

function attach({ machine: { uart }, finish }: Run, { sfl, initrd, append }: Options): Attached {
  if (sfl === undefined) return {};
  const image = readImage(sfl);
  if (image.kind === 'flash') throw new Error(`${sfl}: a whole flash image, not a program`);
  const kernel = withKernelArguments(sfl, image, { initrd, commandLine: append });
  const host = new SflHost(kernel, (bytes) => uart.receive(bytes));
  host.onFailure = (cause) => finish(`${sfl}: ${cause}`);
  const toConsole = uart.onTransmit;
  uart.onTransmit = (byte) => {
    if (!host.fromBoard(byte)) toConsole(byte);
  };
  return {};
}

/** Stands between the UART and the console, so it is attached after that. */
export const serialBoot: Attachment<Options> = {
  options: () => [
    new Option('--sfl <image>', 'upload this program when the BIOS tries a serial boot'),
  ],
  attach,
};
