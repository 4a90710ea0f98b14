import { InvalidArgumentError, Option } from 'commander';
import { DEVICES } from '../../emulator/debug/register-names';
import { OutputFile } from '../../station/debug/trace/output-file';
import { captureEthernet } from '../../station/debug/trace/pcap';
import { TextTrace, TRACE_KINDS, type TraceKind } from '../../station/debug/trace/text-trace';
import { listOf } from '../options';
import type { Attached, Attachment, Run } from './attachment';

const DEFAULT_KINDS: TraceKind[] = ['registers', 'interrupts'];

interface TraceOptions {
  trace?: string;
  traceKinds?: TraceKind[];
  traceOnly?: string[];
  traceFrom?: number;
}

function parseSeconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('Expected seconds.');
  return Number(text);
}

function knownName({ symbols }: Run, wanted: string): string {
  if (symbols.some(({ name }) => name === wanted)) return wanted;
  if (DEVICES.some(({ name }) => name === wanted.toUpperCase())) return wanted.toUpperCase();
  const devices = DEVICES.map(({ name }) => name).join(', ');
  throw new Error(
    `--trace-only: "${wanted}" is neither a symbol of the program nor one of ${devices}`,
  );
}

function attachTrace(run: Run, options: TraceOptions): Attached {
  const { trace: path, traceKinds: kinds = DEFAULT_KINDS, traceOnly, traceFrom } = options;
  if (path === undefined) {
    if ((options.traceKinds ?? traceOnly ?? traceFrom) === undefined) return {};
    throw new Error('--trace-kinds, --trace-only and --trace-from need --trace FILE');
  }
  const only = traceOnly && new Set(traceOnly.map((name) => knownName(run, name)));
  const file = new OutputFile(path);
  let hasBegun = false;
  run.at(traceFrom ?? 0, () => void (hasBegun = true));
  const isOn = (): boolean => hasBegun && !run.isReplaying();
  const trace = new TextTrace(run.machine, run.symbols, file, { kinds, only, isOn });
  return {
    poll: () => file.flush(),
    close(): void {
      trace.flush();
      file.close();
    },
  };
}

export const textTrace: Attachment<TraceOptions> = {
  options: () => [
    new Option('--trace <file>', 'write a line for each event, with its cycle and symbol'),
    new Option(
      '--trace-kinds <kinds>',
      `any of ${TRACE_KINDS.join(',')} (default: ${DEFAULT_KINDS.join(',')})`,
    ).argParser(listOf(TRACE_KINDS)),
    new Option(
      '--trace-only <names>',
      'keep to these functions and devices, such as main,TMU',
    ).argParser((text, earlier: string[] = []) => [
      ...earlier,
      ...text.split(',').map((name) => name.trim()),
    ]),
    new Option('--trace-from <seconds>', 'start the trace this far into the run').argParser(
      parseSeconds,
    ),
  ],
  attach: attachTrace,
};

/** Stands between the board and its network, so it is attached after that. */
export const packetCapture: Attachment<{ pcap?: string }> = {
  options: () => [
    new Option('--pcap <file>', 'capture the Ethernet port, for Wireshark or tcpdump'),
  ],
  attach(run, { pcap: path }) {
    if (path === undefined) return {};
    const file = new OutputFile(path);
    captureEthernet(run.machine, file, () => !run.isReplaying());
    return { close: () => file.close() };
  },
};
