import { ip } from './packets';

/** The original BIOS has these two addresses built in. */
export const BOARD_IP: number = ip('192.168.0.42');
export const HOST_IP: number = ip('192.168.0.14');
export const GATEWAY_IP: number = ip('192.168.0.1');
export const NETMASK: number = ip('255.255.255.0');
/** Locally administered. */
export const HOST_MAC = 0x0200_0000_000e;
export const BOOT_FILE = 'boot.bin';
