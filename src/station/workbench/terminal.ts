import { type IBufferCell, Terminal } from '@xterm/headless';
import type { TerminalSpan } from '../protocol/board';

const SIZE = { cols: 80, rows: 24, scrollback: 500 };
const BASIC_COLOURS = 16;

function lookOf(cell: IBufferCell, hasCursor: boolean): Omit<TerminalSpan, 'text'> {
  const look: Omit<TerminalSpan, 'text'> = {};
  if (cell.isFgPalette() && cell.getFgColor() < BASIC_COLOURS) look.colour = cell.getFgColor();
  if (cell.isBold()) look.bold = true;
  if (Boolean(cell.isInverse()) !== hasCursor) look.inverse = true;
  return look;
}

/** A VT100's screen for the UART. It lives beside the board, so a window that reloads loses nothing. */
export class SerialTerminal {
  /** Rises whenever `lines` may have changed. */
  version = 0;

  private readonly terminal = new Terminal({
    ...SIZE,
    convertEol: true,
    allowProposedApi: true,
    logLevel: 'off',
  });
  private readonly pending: number[] = [];
  private isParsing = false;

  constructor(answer: (text: string) => void) {
    this.terminal.onData(answer);
  }

  hear(byte: number): void {
    // Only a guest that ignores the line's speed prints more, and it would scroll out of sight.
    if (this.pending.length === 1 << 18) this.pending.splice(0, 1 << 17);
    this.pending.push(byte);
  }

  flush(): void {
    if (this.pending.length === 0 || this.isParsing) return;
    this.isParsing = true;
    this.terminal.write(Uint8Array.from(this.pending.splice(0)), () => {
      this.isParsing = false;
      this.version++;
    });
  }

  /** Down to the cursor or the last text, whichever is lower. */
  get lines(): TerminalSpan[][] {
    const lines = Array.from({ length: this.terminal.buffer.active.length }, (_, row) =>
      this.spansOf(row),
    );
    while (lines.at(-1)?.length === 0) lines.pop();
    return lines;
  }

  private spansOf(row: number): TerminalSpan[] {
    const buffer = this.terminal.buffer.active;
    const [line, cell] = [buffer.getLine(row), buffer.getNullCell()];
    const cursor =
      row === buffer.baseY + buffer.cursorY ? Math.min(buffer.cursorX, SIZE.cols - 1) : -1;
    let end = SIZE.cols;
    while (end > cursor + 1 && !line?.getCell(end - 1, cell)?.getCode()) end--;
    const spans: TerminalSpan[] = [];
    for (let column = 0; column < end; column++) {
      if (!line?.getCell(column, cell)?.getWidth()) continue;
      const [text, look, last] = [
        cell.getChars() || ' ',
        lookOf(cell, column === cursor),
        spans.at(-1),
      ];
      const continues =
        last &&
        last.colour === look.colour &&
        last.bold === look.bold &&
        last.inverse === look.inverse;
      if (continues) last.text += text;
      else spans.push({ text, ...look });
    }
    return spans;
  }
}
