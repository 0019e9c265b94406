import { inert } from './terminal.js';

const BAR_WIDTH = 24;
const FRAME_MILLISECONDS = 90;

export interface ProgressDisplay {
  /** `fraction` is from 0 to 1. `picture` draws what stands above the bar, once a frame. */
  update(fraction: number, status: string, picture?: () => string): void;
  /** Takes the display off the screen. */
  clear(): void;
}

/** A progress bar on standard error. Undefined where that is not a terminal. */
export async function openProgress(): Promise<ProgressDisplay | undefined> {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return undefined;
  const { createLogUpdate } = await import('log-update');
  const draw = createLogUpdate(process.stderr);
  let drawnAt = -Infinity;
  return {
    update(fraction, status, picture) {
      if (performance.now() - drawnAt < FRAME_MILLISECONDS) return;
      drawnAt = performance.now();
      const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      const line = `${bar} ${(fraction * 100).toFixed(0).padStart(3)}%  ${inert(status)}`;
      draw(picture ? `${picture()}\n${line}` : line);
    },
    clear() {
      draw.clear();
      draw.done();
    },
  };
}
