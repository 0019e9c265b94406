import { scaleLinear, scaleLog } from 'd3-scale';
import { shorten } from '../text.js';

export interface AxisOptions {
  readonly label?: string;
  /** Values of zero or less are then left out. */
  readonly log?: boolean;
  /** By default the axis covers the data. Whatever lies beyond a limit is cut off. */
  readonly min?: number;
  readonly max?: number;
  /** The values to name, in place of round ones. */
  readonly ticks?: readonly number[];
}

export interface Axis {
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  /** From 0 at the axis's start to 1 at its end. */
  share(value: number): number;
}

const SUFFIXES = ['', 'K', 'M', 'B', 'T', 'Q'];

export function canShow(value: number, { log }: AxisOptions = {}): boolean {
  return Number.isFinite(value) && (!log || value > 0);
}

export function makeAxis(values: readonly number[], tickCount: number, options: AxisOptions): Axis {
  const shown = values.filter((value) => canShow(value, options));
  let low = options.min ?? shown.reduce((a, b) => Math.min(a, b), shown[0] ?? 1);
  let high = options.max ?? shown.reduce((a, b) => Math.max(a, b), low);
  // Values that differ only by rounding would give ticks of fifteen digits.
  if (high - low <= 1e-9 * Math.abs(high)) {
    const slack = Math.abs(high) / 100 || 1;
    [low, high] = [options.min ?? low - slack, Math.max(low, high) + slack];
  }
  const scale = (options.log ? scaleLog() : scaleLinear()).domain([low, high]);
  if (options.log) scale.domain([low / 1.02, high * 1.02]);
  else scale.nice(tickCount);
  scale.domain([options.min ?? scale.domain()[0], options.max ?? scale.domain()[1]]);

  // A log scale has more ticks than it can name, and its format blanks the spare ones.
  const isNamed = scale.tickFormat(tickCount);
  const named = scale.ticks(tickCount).filter((value) => isNamed(value) !== '');
  const round = named.length >= 2 ? named : scaleLinear().domain(scale.domain()).ticks(tickCount);
  const { ticks = round } = options;
  const isCompact = Math.max(Math.abs(low), Math.abs(high)) >= 1e4;
  return {
    ticks: ticks.map((value) => ({ value, text: formatTick(value, isCompact) })),
    share: scale,
  };
}

/** A row for each name, from the top down. */
export function rowAxis(names: readonly string[], fontSize: number, room: number): Axis {
  return {
    ticks: names.map((name, value) => ({ value, text: shorten(name, fontSize, room) })),
    share: (row) => 1 - (row + 0.5) / names.length,
  };
}

function formatTick(value: number, isCompact: boolean): string {
  const magnitude = Math.abs(value);
  if (magnitude !== 0 && (magnitude < 1e-4 || magnitude >= 1e15)) {
    return Number(value.toPrecision(10)).toExponential();
  }
  // By hand, as `Intl` takes longer to load than a whole chart takes to draw.
  const power = isCompact && magnitude >= 1000 ? Math.floor(Math.log10(magnitude) / 3) : 0;
  return Number((value / 1000 ** power).toPrecision(10)) + SUFFIXES[power];
}
