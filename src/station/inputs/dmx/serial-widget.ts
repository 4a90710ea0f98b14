import { join } from 'node:path';
import { packageRoot } from '../../package-info';
import { askHost, SupervisedProcess } from '../host/supervised-process';

export interface SerialPortInfo {
  path: string;
  /** The maker, where the port gives one. */
  name: string;
}

/** `greeting` is written each time the port opens. */
export type SerialJob = { type: 'list' } | { type: 'open'; path: string; greeting: number[] };

const HOST = { script: join(packageRoot, 'dist', 'serial-host.js'), name: 'The DMX widget' };

export function openWidget(
  path: string,
  greeting: Uint8Array = new Uint8Array(),
  onData?: (bytes: Uint8Array) => void,
): SupervisedProcess<Uint8Array> {
  const job: SerialJob = { type: 'open', path, greeting: [...greeting] };
  return new SupervisedProcess({ ...HOST, job, onData });
}

export async function listSerialPorts(): Promise<SerialPortInfo[]> {
  const job: SerialJob = { type: 'list' };
  return (await askHost<SerialPortInfo[]>({ ...HOST, job })) ?? [];
}
