import { digitizeField, toRgb565 } from './colour';
import type { Decoder } from './decoder';
import { drawTestCard, type Picture } from './picture';
import { LINE_PIXELS, TIMINGS } from './standards';

interface Converted {
  /** All that the pixels depend on, apart from the picture. */
  readonly settings: string;
  readonly pixels: Uint16Array;
}

/** The fields that the capture core gets. A still picture is converted only once. */
export class Signal {
  /** A null picture is the test card. */
  readonly state: { picture: Picture | null } = { picture: null };

  private converted: (Converted | undefined)[] = [];

  constructor(private readonly decoder: Decoder) {}

  show(picture: Picture | null): void {
    this.state.picture = picture;
    this.forget();
  }

  forget(): void {
    this.converted = [];
  }

  pixelsOf(field: number): Uint16Array {
    const { adjustments, freeRunColour, state } = this.decoder;
    const settings = JSON.stringify([
      state.standard,
      state.connected ? adjustments : freeRunColour,
    ]);
    const known = this.converted[field];
    if (known?.settings === settings) return known.pixels;
    const pixels = new Uint16Array(LINE_PIXELS * TIMINGS[state.standard].fields[field].lines);
    if (!state.connected) pixels.fill(toRgb565(...freeRunColour));
    else digitizeField(this.state.picture ?? drawTestCard(), field, adjustments, pixels);
    this.converted[field] = { settings, pixels };
    return pixels;
  }
}
