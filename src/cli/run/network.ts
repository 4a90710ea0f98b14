import { InvalidArgumentError, Option } from 'commander';
import { servedFolder } from '../../station/lan/served-folder';
import { type UdpForward, UdpForwarding } from '../../station/lan/udp-forwarding';
import { VirtualLan } from '../../station/lan/virtual-lan';
import { integerBetween } from '../options';
import type { Attached, Attachment, Run } from './attachment';

interface Options {
  tftp?: string;
  udp?: UdpForward[];
}

function addForward(text: string, earlier: UdpForward[] = []): UdpForward[] {
  const [hostPort, boardPort = hostPort, ...rest] = text.split(':').map(integerBetween(1, 65535));
  if (rest.length > 0) throw new InvalidArgumentError('Expected PORT or HOST_PORT:BOARD_PORT.');
  return [...earlier, { hostPort, boardPort }];
}

async function attach({ machine }: Run, { tftp, udp = [] }: Options): Promise<Attached> {
  const files = tftp === undefined ? undefined : servedFolder(tftp);
  const lan = new VirtualLan((frame, delay) => machine.ethernet.receive(frame, delay), files);
  machine.ethernet.onTransmit = (frame) => lan.fromBoard(frame);
  const forwarding = new UdpForwarding(lan);
  try {
    for (const forward of udp) await forwarding.open(forward);
  } catch (error) {
    forwarding.close();
    throw error;
  }
  return { needsRealTime: udp.length > 0, close: () => forwarding.close() };
}

/** The virtual LAN, which is always plugged in. */
export const network: Attachment<Options> = {
  options: () => [
    new Option('--tftp <folder>', "serve this folder to the board's network, from 192.168.0.14"),
    new Option(
      '--udp <port[:board port]>',
      'forward a UDP port on loopback to the board (repeatable)',
    ).argParser(addForward),
  ],
  attach,
};
