import { Exception } from '../../../emulator/cpu/core';
import type { Debugger } from '../../../emulator/debug/debugger';
import type { Motion, Stop } from '../../../emulator/debug/stops';
import type { ElfSymbol } from '../../boot/elf';
import { runMonitorCommand } from './monitor';
import { framePacket, PACKET_SIZE, PacketReader } from './packets';
import {
  type Command,
  command,
  fromHex,
  INVALID,
  memoryCommands,
  OK,
  registerCommands,
  trapCommands,
} from './target';

const FEATURES = `PacketSize=${PACKET_SIZE.toString(16)};QStartNoAckMode+;ReverseStep+;ReverseContinue+`;
/** A packet of one of these kinds that matches no command is malformed, not merely unknown. */
const KNOWN_KINDS = /^([GmMpPXcsCS]|[Zz][0-4]|vCont;|qRcmd,)/;
const Signal = { interrupt: '02', trap: '05', arithmetic: '08', segmentation: '0b' } as const;
const WATCH_NAMES = { store: 'watch', load: 'rwatch', access: 'awatch' } as const;

export interface GdbLink {
  send(text: string): void;
  /** GDB has let the board go, or has asked for its end. */
  leave(how: 'detach' | 'kill'): void;
}

function describeStop(stop: Stop): string {
  if (stop.reason === 'pause') return `S${Signal.interrupt}`;
  if (stop.reason === 'startOfHistory') return `T${Signal.trap}replaylog:begin;`;
  if (stop.reason === 'watchpoint')
    return `T${Signal.trap}${WATCH_NAMES[stop.hit.watchpoint.on]}:${stop.hit.address.toString(16)};`;
  if (stop.reason !== 'fault' || stop.exception === Exception.breakpoint) return `S${Signal.trap}`;
  return `S${stop.exception === Exception.divideByZero ? Signal.arithmetic : Signal.segmentation}`;
}

/** One GDB's conversation with a machine, in all-stop mode. */
export class GdbSession {
  private readonly reader = new PacketReader();
  private readonly commands: readonly Command[];
  private acknowledges = true;
  private lastPacket = '';
  private awaitsStop = false;

  constructor(
    private readonly target: Debugger,
    private readonly link: GdbLink,
    private readonly symbols: readonly ElfSymbol[] = [],
  ) {
    this.commands = [
      ...registerCommands(target),
      ...memoryCommands(target),
      ...trapCommands(target),
      ...this.motionCommands(),
      ...this.generalCommands(),
    ];
    target.pause();
    target.setTraps([]);
    target.onStop = (stop) => this.reportStop(describeStop(stop));
  }

  receive(text: string): void {
    for (const incoming of this.reader.read(text)) {
      if (incoming.kind === 'interrupt') this.target.pause();
      else if (incoming.kind === 'packet') this.answer(incoming.body);
      else if (this.acknowledges)
        this.link.send(incoming.kind === 'damaged' ? '-' : this.lastPacket);
    }
  }

  reportExit(status: number): void {
    this.reportStop(`W${(status & 0xff).toString(16).padStart(2, '0')}`);
  }

  private reportStop(reply: string): void {
    if (this.awaitsStop) this.send(reply);
    this.awaitsStop = false;
  }

  private send(body: string): void {
    this.lastPacket = framePacket(body);
    this.link.send(this.lastPacket);
  }

  private answer(body: string): void {
    if (this.acknowledges) this.link.send('+');
    // GDB sends nothing while the board runs, so whoever does has given up waiting.
    this.awaitsStop = false;
    this.target.pause();
    for (const [pattern, reply] of this.commands) {
      const fields = pattern.exec(body)?.slice(1);
      if (!fields) continue;
      const text = reply(...fields);
      if (text !== undefined) this.send(text);
      return;
    }
    this.send(KNOWN_KINDS.test(body) ? INVALID : '');
  }

  /** The board has no signals to deliver, so one that comes with a motion is ignored. */
  private motionCommands(): Command[] {
    const { target } = this;
    const go = (motion: Motion): undefined => {
      this.awaitsStop = true;
      target.resume(motion);
    };
    const forward = (letter: string, address?: string): undefined => {
      if (address !== undefined) target.change(() => target.machine.start(fromHex(address)));
      go(letter.toLowerCase() === 's' ? 'step' : 'continue');
    };
    return [
      command('([cs])(?:%)?', forward),
      command('([CS])[0-9a-fA-F]{2}(?:;%)?', forward),
      command('vCont\\?', () => 'vCont;c;C;s;S'),
      command('vCont;([csCS])[^]*', (letter) => forward(letter)),
      command('bs', () => go('reverseStep')),
      command('bc', () => go('reverseContinue')),
    ];
  }

  private generalCommands(): Command[] {
    const leave = (how: 'detach' | 'kill', reply?: string): undefined => {
      if (reply) this.send(reply);
      this.link.leave(how);
    };
    return [
      command('\\?', () => `S${Signal.trap}`),
      command('qSupported[^]*', () => FEATURES),
      command('qAttached[^]*', () => '1'),
      command('(?:[HT][^]+|qSymbol:[^]*)', () => OK),
      command('QStartNoAckMode', () => {
        this.acknowledges = false;
        return OK;
      }),
      command('qRcmd,((?:[0-9a-fA-F]{2})*)', (line) => this.monitor(line)),
      command('D(?:;%)?', () => leave('detach', OK)),
      command('vKill;%', () => leave('kill', OK)),
      command('k', () => leave('kill')),
    ];
  }

  private monitor(hex: string): string {
    const output = runMonitorCommand(this.target, Buffer.from(hex, 'hex').toString(), this.symbols);
    const encoded = Buffer.from(`${output}\n`).toString('hex');
    for (const piece of encoded.match(/.{1,2048}/g) ?? []) this.send(`O${piece}`);
    return OK;
  }
}
