import { networkInterfaces } from 'node:os';
import { LOOPBACK } from './settings';

export const EVERY_INTERFACE = '0.0.0.0';

export interface NetworkInterface {
  name: string;
  address: string;
  /** Null on loopback, which reaches no other machine. */
  broadcast: string | null;
}

function broadcastOf(address: string, netmask: string): string {
  const mask = netmask.split('.').map(Number);
  return address
    .split('.')
    .map((part, index) => Number(part) | (~mask[index] & 0xff))
    .join('.');
}

function physicalInterfaces(): NetworkInterface[] {
  try {
    return Object.entries(networkInterfaces()).flatMap(([name, addresses = []]) =>
      addresses
        .filter(({ family, internal }) => family === 'IPv4' && !internal)
        .map(({ address, netmask }) => ({
          name,
          address,
          broadcast: broadcastOf(address, netmask),
        })),
    );
  } catch {
    // Some sandboxes forbid the question; loopback still works there.
    return [];
  }
}

/** What can be listened on right now, loopback first. */
export function listInterfaces(): NetworkInterface[] {
  return [
    { name: 'this computer only', address: LOOPBACK, broadcast: null },
    ...physicalInterfaces(),
    { name: 'every interface', address: EVERY_INTERFACE, broadcast: '255.255.255.255' },
  ];
}
