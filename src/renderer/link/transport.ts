// The one thing that differs between the desktop application and a browser.
import { decode, encode } from '@msgpack/msgpack';
import type { ClientMessage, StationMessage } from '../../station/protocol/messages';

const RETRY_MS = 500;

interface DesktopBridge {
  connect(): void;
  pathOf(file: File): string;
}

/** What the preload script offers; undefined in a browser. */
export const desktop = (window as { desktop?: DesktopBridge }).desktop;

export interface TransportListener {
  opened(send: (message: ClientMessage) => void): void;
  received(message: StationMessage): void;
  closed(): void;
}

function connectPort(bridge: DesktopBridge, listener: TransportListener): void {
  window.addEventListener('message', ({ source, data, ports: [port] }) => {
    if (source !== window || data !== 'station-port') return;
    port.onmessage = (event) => listener.received(event.data);
    listener.opened((message) => port.postMessage(message));
  });
  bridge.connect();
}

function connectSocket(listener: TransportListener): void {
  const socket = new WebSocket(`ws://${location.host}/socket${location.search}`);
  socket.binaryType = 'arraybuffer';
  socket.onopen = () =>
    listener.opened((message) => socket.send(encode(message, { ignoreUndefined: true }).slice()));
  socket.onmessage = ({ data }) => listener.received(decode(data) as StationMessage);
  socket.onclose = () => {
    listener.closed();
    setTimeout(() => connectSocket(listener), RETRY_MS);
  };
}

export function connect(listener: TransportListener): void {
  if (desktop) connectPort(desktop, listener);
  else connectSocket(listener);
}
