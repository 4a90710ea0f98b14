import type { Frame } from '../player';
import type { Take } from '../render/reel';

/** A moment of a take and its place. Positions count samples. */
export interface Place {
  readonly from: number;
  readonly to: number;
  readonly sound: Int16Array;
  /** The last picture so far. */
  readonly frame: Frame | null;
}

interface Mark {
  readonly place: Place;
  goBack(): void;
}

const START: Place = { from: 0, to: 0, sound: new Int16Array(), frame: null };
const REMEMBERED = 4;

/** Moves about in a take. Going back is restoring a snapshot and playing on from there. */
export class Seeker {
  place = START;
  /** There are snapshots up to here. */
  reached = 0;
  private marks: Mark[];
  private remembered: Mark[] = [];
  private isStale = false;

  /** `spacing` is the distance between snapshots. */
  constructor(
    private readonly take: Take,
    public spacing: number,
  ) {
    this.marks = [this.mark()];
  }

  /** Gets a little nearer to a position, and says whether it is there, or at the take's end. */
  async approach(position: number): Promise<boolean> {
    const nearest = [...this.marks, ...this.remembered]
      .filter(({ place }) => place.from <= position)
      .reduce((best, mark) => (mark.place.to > best.place.to ? mark : best));
    if (this.isStale || position < this.place.from || nearest.place.to > this.place.to) {
      nearest.goBack();
      this.place = nearest.place;
      this.isStale = false;
    }
    return position < this.place.to || !(await this.advance()) || position < this.place.to;
  }

  async seek(position: number): Promise<Place> {
    while (!(await this.approach(position)));
    return this.place;
  }

  /** Makes it quick to come back here, as to the start of a loop. */
  remember(): void {
    if (this.isStale) return;
    const isHere = ({ place }: Mark): boolean => place.to === this.place.to;
    const here = [...this.marks, ...this.remembered].find(isHere) ?? this.mark();
    this.remembered = [here, ...this.remembered.filter((mark) => !isHere(mark))].slice(
      0,
      REMEMBERED,
    );
  }

  /** The take has changed from this position on. */
  forgetFrom(position: number): void {
    const isBefore = ({ place }: { place: Place }): boolean => place.to <= position;
    this.marks = this.marks.filter(isBefore);
    this.remembered = this.remembered.filter(isBefore);
    this.isStale ||= !isBefore(this);
    this.reached = Math.min(this.reached, position);
  }

  private mark(): Mark {
    return { place: this.place, goBack: this.take.mark() };
  }

  private async advance(): Promise<boolean> {
    // A board that fails is left in the middle of a frame.
    this.isStale = true;
    const moment = await this.take.next();
    this.isStale = false;
    if (!moment) return false;
    const { to: from, frame } = this.place;
    const { sound, frames } = moment;
    this.place = { from, to: from + sound.length / 2, sound, frame: frames.at(-1) ?? frame };
    this.reached = Math.max(this.reached, this.place.to);
    if (this.place.to >= this.marks[this.marks.length - 1].place.to + this.spacing)
      this.marks.push(this.mark());
    return true;
  }
}
