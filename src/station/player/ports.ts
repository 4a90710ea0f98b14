// The inputs that have a socket of their own on the board.
import type { Machine } from '../../emulator/machine';
import type { PlayerEvent, PortEvent } from './events';

type SocketEvent = Exclude<PortEvent, { type: 'audio' }>;

const SOCKET_EVENTS: readonly PlayerEvent['type'][] = ['midi', 'dmx', 'ir', 'button', 'camera'];

export function isPortEvent(event: PlayerEvent): event is SocketEvent {
  return SOCKET_EVENTS.includes(event.type);
}

export function applyToPort(machine: Machine, event: SocketEvent): void {
  switch (event.type) {
    case 'midi':
      machine.midi.receive(event.bytes);
      return;
    case 'button':
      return machine.sysctl.setButton(event.button, event.down);
    case 'dmx':
      return machine.dmxIn.receive(event.channels);
    case 'ir':
      return machine.infrared.send({ command: event.code });
    case 'camera':
      if (!event.picture) return machine.videoIn.disconnect();
      return machine.videoIn.show({ ...event.picture, data: event.picture.rgba });
  }
}
