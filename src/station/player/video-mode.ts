import type { ClockName } from '../../emulator/clock';
import type { VIDEO_MODE } from './layout';
import type { Values } from './struct';

const PIXEL_CLOCKS = [25e6, 50e6, 65e6];
/** The fourth pixel clock, which only the turbo board has. */
const TURBO_CLOCK = 3;
const TURBO_HZ = 260e6;
/** A quick scan shortens a frame's wait for the blank; any quicker only costs the host time. */
const TURBO_REFRESH = 240;
/** Just above the highest frame rate, so that no frame has to wait out two scans. */
const STOCK_REFRESH = 61;
const LONGEST_COUNT = 2048;
const LEAST_BLANKING = 24;

function axis(visible: number, wanted: number): number[] {
  const total = Math.min(LONGEST_COUNT, Math.max(visible + LEAST_BLANKING, Math.floor(wanted)));
  const blanking = total - visible;
  return [visible + (blanking >> 3), visible + (blanking >> 1), total - 1];
}

/** VGA timings for a picture of any size. On the stock clock, the largest ones scan below 60 Hz. */
export function videoMode(
  width: number,
  height: number,
  clockName: ClockName,
): Values<typeof VIDEO_MODE> {
  const least = (width + LEAST_BLANKING) * (height + LEAST_BLANKING) * STOCK_REFRESH;
  const stockClock = Math.min(PIXEL_CLOCKS.filter((hz) => hz < least).length, 2);
  const isTurbo = clockName === 'turbo';
  const scanned = isTurbo ? TURBO_HZ / TURBO_REFRESH : PIXEL_CLOCKS[stockClock] / STOCK_REFRESH;
  const horizontal = axis(width, scanned / (height + LEAST_BLANKING));
  const vertical = axis(height, scanned / (horizontal[2] + 1));
  return { width, height, horizontal, vertical, clock: isTurbo ? TURBO_CLOCK : stockClock };
}
