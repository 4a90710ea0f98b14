// A child process that holds one serial port. The bindings are not safe in a worker thread.
import { reportFailure, reportReady, runHost, tellParent } from '../host/host-side';
import { causeOf } from '../status';
import type { SerialJob, SerialPortInfo } from './serial-widget';

// Declared here because an optional dependency's own types may be missing.
interface Port {
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  getBaudRate(): Promise<unknown>;
}
interface Binding {
  list(): Promise<{ path: string; manufacturer?: string }[]>;
  open(options: { path: string; baudRate: number }): Promise<Port>;
}

const PACKAGE: string = '@serialport/bindings-cpp';
/** The widget's USB chip ignores the rate; this one is the custom. */
const BAUD_RATE = 57_600;

async function serve(port: Port, path: string, greeting: number[]): Promise<void> {
  const lost = (): void => reportFailure(`${path} was unplugged; waiting for it`);
  if (greeting.length > 0) await port.write(Buffer.from(greeting));
  reportReady(`Connected to ${path}`);

  let writing = false;
  let next: Uint8Array | null = null;
  const flush = async (): Promise<void> => {
    writing = true;
    for (let bytes = next; bytes; bytes = next) {
      next = null;
      await port.write(Buffer.from(bytes));
    }
    writing = false;
  };
  // Only the newest frame is worth sending to a widget that has fallen behind.
  process.on('message', (bytes) => {
    next = bytes as Uint8Array;
    if (!writing) flush().catch(lost);
  });

  // On Linux, reading a port that has gone can return nothing for ever instead of failing.
  const probe = (): Promise<unknown> =>
    process.platform === 'linux' ? port.getBaudRate() : Promise.resolve();
  setInterval(() => probe().then(() => tellParent({ type: 'alive' }), lost), 250);

  const buffer = Buffer.alloc(4096);
  try {
    for (;;) {
      const { bytesRead } = await port.read(buffer, 0, buffer.length);
      tellParent({ type: 'data', data: new Uint8Array(buffer.subarray(0, bytesRead)) });
    }
  } catch {
    lost();
  }
}

runHost<SerialJob>(async (job) => {
  let binding: Binding;
  try {
    binding = ((await import(PACKAGE)) as { autoDetect(): Binding }).autoDetect();
  } catch (error) {
    const message = `Serial DMX is unavailable: the optional package ${PACKAGE} did not load`;
    return reportFailure(`${message} (${causeOf(error)})`, 'unavailable');
  }
  if (job.type === 'list') {
    const ports = await binding.list();
    const data = ports.map(({ path, manufacturer }) => ({ path, name: manufacturer ?? path }));
    return tellParent<SerialPortInfo[]>({ type: 'data', data });
  }
  if (!job.path) return reportFailure("Choose the DMX widget's serial port", 'unavailable');
  let port: Port;
  try {
    port = await binding.open({ path: job.path, baudRate: BAUD_RATE });
  } catch (error) {
    const cause = causeOf(error).replace(/^Error:? /, '');
    return reportFailure(`Waiting for ${job.path} (${cause})`);
  }
  await serve(port, job.path, job.greeting);
});
