import { SAMPLE_RATE } from '../audio/pcm';
import { MidiParser } from '../inputs/midi/midi-parser';
import type { InputEvent } from '../mapping/bindings';
import { buttonEvent, dmxEvents, irEvent, midiEvent } from '../mapping/events';
import { Mapper } from '../mapping/mapper';
import type { FrameReport, PlayerEvent } from '../player';
import type { Show } from '../show/show';
import { Beats, type Detector } from './beats';
import { BoardMirror } from './board-mirror';
import type { PatchSource } from './deck';
import { MasterSection } from './master-section';
import { SetListPlayer } from './set-list-player';
import { dmxEvent, editByAction, editByLevel, settingsEvent, videoEvent } from './show-edits';
import type { PerformerNews, ShowInput } from './show-input';

/**
 * Performs a show: inputs and audio go in, the board's events come out. It never looks at the wall
 * clock, so the same inputs at the same steps give the same events, live or offline. Each frame:
 * `handle` the inputs, apply `step()` and the audio to the Player, `listen` to that audio, and
 * `observe` the frame's report.
 */
export class Performer {
  readonly setList: SetListPlayer;
  readonly master: MasterSection;
  private readonly mapper: Mapper;
  /** Beats heard so far from the show's chosen source. */
  beatCount = 0;
  private readonly beats: Beats;
  private readonly board = new BoardMirror();
  private readonly midiParser = new MidiParser();
  private dmx: Uint8Array = new Uint8Array(512);
  private samplesHeard = 0;

  constructor(
    public show: Show,
    patches: PatchSource,
    private readonly tell: (news: PerformerNews) => void = () => {},
    detector?: Detector,
  ) {
    this.beats = new Beats(detector);
    this.mapper = new Mapper(show.bindings);
    this.master = new MasterSection(this.board, show);
    this.setList = new SetListPlayer(show, patches, (patch, { message }) =>
      tell({ type: 'skipped', patch, message }),
    );
    this.open(show);
  }

  get seconds(): number {
    return this.samplesHeard / SAMPLE_RATE;
  }

  get bpm(): number | null {
    return this.beats.bpm(this.show.advance.beatSource);
  }

  handle(input: ShowInput): void {
    switch (input.type) {
      case 'open':
        return this.open(input.show);
      case 'show':
        return this.follow(input.show, this.show);
      case 'learn':
        return this.mapper.learn(input.target);
      case 'learned':
        this.edit({ ...this.show, bindings: [...this.mapper.bindings] });
        return this.tell({ type: 'learned' });
      case 'input':
        return this.control(input.event);
      case 'releaseControls':
        return this.mapper.releaseAll(input.kind).forEach((effect) => this.handle(effect));
      case 'action':
        return this.act(input.action);
      case 'level':
        return this.setLevel(input.level, Math.min(1, Math.max(0, input.value)));
      case 'variable':
        return this.master.override(input.name, input.value);
      case 'release':
        return this.master.override(input.name, null);
      case 'switches': {
        const { locked = this.setList.locked, ...switches } = input.switches;
        this.setList.locked = locked;
        return this.master.set(switches);
      }
      case 'patch':
        return this.setList.play(input.patch);
      case 'cutTo':
        return this.setList.play(input.patch, 0);
      case 'goTo':
        return this.setList.goTo(input.index);
      case 'held':
        return this.setList.hold(input.patches);
      case 'quality':
        return this.board.set('settings', settingsEvent(input.settings ?? this.show.output));
      case 'midi':
        return this.receiveMidi(input.bytes);
      case 'dmx':
        dmxEvents(this.dmx, input.channels).forEach((event) => this.control(event));
        this.dmx = input.channels;
        return this.board.set('dmx', input);
      case 'osc':
        return this.board.set(`osc ${input.index}`, input);
      case 'camera':
      case 'watch':
        return this.board.set(input.type, input);
      case 'text':
        return this.master.flash(input.text, this.seconds, input.seconds);
      case 'ir':
      case 'button':
        return this.board.send(input);
    }
  }

  /** The events that the board needs before its next frame. */
  step(): PlayerEvent[] {
    const before = this.setList.deck.playing;
    const patchEvents = this.setList.step();
    const { playing } = this.setList.deck;
    if (playing !== before) {
      this.tell({ type: 'playing', patches: playing });
      if (this.show.showTitles && playing.length === 1) this.act('title');
    }
    this.master.step(this.seconds);
    return [...this.board.take(), ...patchEvents];
  }

  /** Time passes only here. Give it all the audio, even that of frames the board had to skip. */
  listen(samples: Int16Array): void {
    const from = this.seconds;
    this.samplesHeard += samples.length / 2;
    const beats = this.beats.count(this.show.advance.beatSource, samples, from, this.seconds);
    this.beatCount += beats;
    this.setList.elapse(samples.length / 2, beats);
  }

  /** The remote and the buttons act only once they have been through the board. */
  observe({ inputs }: FrameReport): void {
    for (const input of inputs)
      this.control(
        input.type === 'ir' ? irEvent(input.code) : buttonEvent(input.button, input.down),
      );
  }

  /** The next step will bring a fresh board to where the last one was. */
  replaceBoard(): void {
    this.board.resendAll();
    this.setList.deck.reset();
  }

  private open(show: Show): void {
    this.follow(show, null);
    this.master.replaceOverrides(show.overrides);
    this.setList.rewind();
    this.setList.move(1);
  }

  private follow(show: Show, before: Show | null): void {
    this.show = show;
    if (show.bindings !== before?.bindings) this.mapper.setBindings(show.bindings);
    if (show.output !== before?.output) this.board.set('settings', settingsEvent(show.output));
    if (show.dmx !== before?.dmx) this.board.set('dmxSetup', dmxEvent(show.dmx));
    if (show.video !== before?.video) this.board.set('cameraSetup', videoEvent(show.video));
    this.master.follow(show);
    this.setList.follow(show);
  }

  private edit(show: Show): void {
    this.follow(show, this.show);
    this.tell({ type: 'edited', show });
  }

  private control(event: InputEvent): void {
    this.tell({ type: 'control', event });
    this.mapper.handle(event).forEach((effect) => this.handle(effect));
  }

  private receiveMidi(bytes: Uint8Array): void {
    for (const message of this.midiParser.push(bytes)) {
      this.beats.receive(message, this.seconds);
      const event = midiEvent(message);
      if (event) this.control(event);
    }
    const [status, controller] = bytes;
    // Only a controller's last position matters, and a fresh board must learn it again.
    const isController = bytes.length === 3 && status >> 4 === 0xb;
    if (isController) this.board.remember(`midi ${status} ${controller}`, { type: 'midi', bytes });
    this.board.send({ type: 'midi', bytes });
  }

  private setLevel(level: string, value: number): void {
    if (level === 'master') return this.master.set({ master: value });
    const edited = editByLevel(this.show, level, value);
    if (edited) this.edit(edited);
  }

  private act(action: string): void {
    const { master, setList } = this;
    switch (action) {
      case 'next':
        return setList.move(1);
      case 'previous':
        return setList.move(-1);
      case 'lock':
        return this.handle({ type: 'switches', switches: { locked: !setList.locked } });
      case 'tap':
        return this.beats.tap(this.seconds);
      case 'blackout':
      case 'freeze':
      case 'overlay':
        return master.set({ [action]: !master.switches[action] });
      case 'title':
        return master.showTitle(setList.deck.playing, this.seconds);
      case 'releaseFaders':
        return master.replaceOverrides({});
    }
    const edited = editByAction(this.show, action);
    if (edited) this.edit(edited);
    else this.tell({ type: 'action', action });
  }
}
