const PAGE_SAMPLES = 8192;

/** What the line input has heard, by its time in samples. Silence takes no memory. */
export class SoundRecord {
  private readonly pages = new Map<number, Int16Array>();

  write(stereo: Int16Array, time: number): void {
    this.forEachPart(stereo, time, (part, index, at) => {
      if (!this.pages.has(index) && part.some(Boolean))
        this.pages.set(index, new Int16Array(2 * PAGE_SAMPLES));
      this.pages.get(index)?.set(part, at);
    });
  }

  read(stereo: Int16Array, time: number): void {
    this.forEachPart(stereo, time, (part, index, at) =>
      part.set(this.pages.get(index)?.subarray(at, at + part.length) ?? []),
    );
  }

  forgetBefore(time: number): void {
    for (const index of this.pages.keys())
      if ((index + 2) * PAGE_SAMPLES < time) this.pages.delete(index);
  }

  private forEachPart(
    stereo: Int16Array,
    time: number,
    visit: (part: Int16Array, index: number, at: number) => void,
  ): void {
    for (let done = 0; done < stereo.length;) {
      const sample = time + done / 2;
      const at = 2 * (sample % PAGE_SAMPLES);
      const part = stereo.subarray(done, done + 2 * PAGE_SAMPLES - at);
      visit(part, Math.floor(sample / PAGE_SAMPLES), at);
      done += part.length;
    }
  }
}
