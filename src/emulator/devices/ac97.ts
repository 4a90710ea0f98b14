import type { Alarm } from '../clock';
import type { Board, CsrDevice } from '../device';
import { Irq } from '../interrupts';
import { isSdram } from '../memory/bus';
import { Ac97Codec, UNITY_GAIN } from './ac97-codec';

export const SAMPLE_RATE = 48_000;

const CODEC_CONTROL = 0x00;
const CODEC_ADDRESS = 0x04;
const CODEC_DATA_OUT = 0x08;
const PLAYBACK = 0x10;
const RECORD = 0x20;
/** Within each DMA channel. */
const CONTROL = 0x0;
const ADDRESS = 0x4;
const REMAINING = 0x8;
const OFFSET_MASK = 0x3f;

const REQUEST = 1;
const WRITE = 2;
/** Samples move in bursts of at most this many, and whenever a DMA register is touched. */
const BURST = 96;

interface Channel {
  enabled: boolean;
  address: number;
  /** In bytes, four to a stereo sample. */
  remaining: number;
}

const { floor, ceil, min, max } = Math;

function idleChannel(): Channel {
  return { enabled: false, address: 0, remaining: 0 };
}

function samplesLeft({ enabled, remaining }: Channel): number {
  return enabled ? remaining >> 2 : 0;
}

/** The audio controller: codec registers, and playback and record DMA at 48 kHz. */
export class Ac97 implements CsrDevice {
  readonly codec = new Ac97Codec();
  readonly state = {
    control: 0,
    address: 0,
    dataOut: 0,
    dataIn: 0,
    playback: idleChannel(),
    record: idleChannel(),
    /** DMA has been carried out for every sample before this one, counted from the board's birth. */
    position: 0,
    /** How many samples have been asked of `input`. */
    recorded: 0,
    codec: this.codec.state,
  };
  /** Fills zeroed, interleaved stereo samples. `time` counts samples of the board's time. */
  input: (samples: Int16Array, time: number) => void = () => {};
  /** Is lent the interleaved stereo samples that the guest plays. */
  onOutput: (samples: Int16Array, time: number) => void = () => {};
  /** Whether a cable joins the line output to the line input, in place of `input`. */
  isLoopedBack: () => boolean = () => false;

  private readonly buffer = new Int16Array(2 * BURST);
  private readonly requestSent: Alarm;
  private readonly replyArrived: Alarm;
  private readonly burstDue: Alarm;

  constructor(private readonly board: Board) {
    const { clock, interrupts } = board;
    this.requestSent = clock.createAlarm('ac97.request', () => this.sendRequest());
    this.replyArrived = clock.createAlarm('ac97.reply', () => {
      this.state.dataIn = this.codec.read(this.state.address);
      interrupts.pulse(Irq.ac97Reply);
    });
    this.burstDue = clock.createAlarm('ac97.burst', () => {
      this.catchUp();
      this.scheduleBurst();
    });
  }

  reset(): void {
    Object.assign(this.state, { control: 0, address: 0, dataOut: 0, dataIn: 0 });
    Object.assign(this.state.playback, idleChannel());
    Object.assign(this.state.record, idleChannel());
    this.codec.reset();
    for (const alarm of [this.requestSent, this.replyArrived, this.burstDue]) alarm.cancel();
  }

  read(offset: number): number {
    if (this.isVolatile(offset)) this.catchUp();
    return this.peek(offset);
  }

  peek(offset: number): number {
    const { control, address, dataOut, dataIn } = this.state;
    const channel = this.channelAt(offset);
    if (!channel) return offset & 0x30 ? 0 : [control, address, dataOut, dataIn][(offset >> 2) & 3];
    return [Number(channel.enabled), channel.address, channel.remaining, 0][(offset >> 2) & 3];
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const channel = this.channelAt(offset);
    const register = offset & (channel ? 0xf : OFFSET_MASK);
    if (channel) {
      this.catchUp();
      if (register === CONTROL) channel.enabled = (value & 1) !== 0;
      else if (register === ADDRESS) channel.address = (value & ~3) >>> 0;
      else if (register === REMAINING) channel.remaining = value & 0x3_fffc;
      this.scheduleBurst();
    } else if (register === CODEC_CONTROL) {
      state.control = value & (REQUEST | WRITE);
      if (value & REQUEST) this.requestSent.setAt(this.cycleOf(this.sampleNow + 1));
      else this.requestSent.cancel();
    } else if (register === CODEC_ADDRESS) state.address = value & 0x7f;
    else if (register === CODEC_DATA_OUT) state.dataOut = value & 0xffff;
  }

  isVolatile(offset: number): boolean {
    const channel = this.channelAt(offset);
    return channel !== undefined && (offset & 0xf) !== CONTROL && samplesLeft(channel) > 0;
  }

  private channelAt(offset: number): Channel | undefined {
    if ((offset & 0x30) === PLAYBACK) return this.state.playback;
    return (offset & 0x30) === RECORD ? this.state.record : undefined;
  }

  // Three samples take a whole number of cycles, which keeps these exact for years of board time.
  private get sampleNow(): number {
    const { now, hz } = this.board.clock;
    return floor((3 * now) / ((3 * hz) / SAMPLE_RATE));
  }

  private cycleOf(sample: number): number {
    return ceil((sample * ((3 * this.board.clock.hz) / SAMPLE_RATE)) / 3);
  }

  private sendRequest(): void {
    const { state } = this;
    state.control &= ~REQUEST;
    this.board.interrupts.pulse(Irq.ac97Request);
    this.catchUp();
    if (state.control & WRITE) this.codec.write(state.address, state.dataOut);
    else this.replyArrived.setAt(this.cycleOf(this.sampleNow + 1));
  }

  private scheduleBurst(): void {
    const { playback, record, position } = this.state;
    const count = min(samplesLeft(playback) || Infinity, samplesLeft(record) || Infinity);
    if (count === Infinity) this.burstDue.cancel();
    else this.burstDue.setAt(this.cycleOf(position + min(count, BURST)));
  }

  private catchUp(): void {
    const { state } = this;
    const time = state.position;
    state.position = this.sampleNow;
    const due = min(state.position - time, BURST);
    this.buffer.fill(0);
    this.play(min(due, samplesLeft(state.playback)), time);
    this.record(min(due, samplesLeft(state.record)), time);
  }

  private play(count: number, time: number): void {
    if (count <= 0) return;
    const samples = this.buffer.subarray(0, 2 * count);
    const { address } = this.state.playback;
    if (this.reachesSdram(address, count, false))
      this.board.sdram.readHalves(address, new Uint16Array(samples.buffer, 0, samples.length));
    else samples.fill(0);
    this.advance(this.state.playback, count, Irq.ac97Playback);
    this.onOutput(samples, time);
  }

  private record(count: number, time: number): void {
    if (count <= 0) return;
    const samples = this.buffer.subarray(0, 2 * count);
    const { address } = this.state.record;
    // The buffer still holds what was played over the same stretch of time.
    if (!this.isLoopedBack()) this.input(samples.fill(0), time);
    this.state.recorded += count;
    const gains = [this.codec.recordGain(8), this.codec.recordGain(0)];
    if (this.reachesSdram(address, count, true)) {
      for (let index = 0; index < samples.length; index++) {
        const level = floor((samples[index] * gains[index & 1]) / UNITY_GAIN);
        this.board.sdram.write(address + 2 * index, max(-32768, min(32767, level)), 2);
      }
    }
    this.advance(this.state.record, count, Irq.ac97Record);
  }

  private reachesSdram(address: number, count: number, isWrite: boolean): boolean {
    const inside = isSdram(address) && isSdram(address + 4 * count - 1);
    if (inside) this.board.memorySystem?.throughBridge('AC97', address, 4 * count, isWrite);
    else this.board.warn('audio DMA outside SDRAM', address);
    return inside;
  }

  private advance(channel: Channel, count: number, irq: number): void {
    channel.address = (channel.address + 4 * count) >>> 0;
    channel.remaining -= 4 * count;
    if (channel.remaining === 0) this.board.interrupts.pulse(irq);
  }
}
