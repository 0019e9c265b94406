import type { CellSummary } from '@floorplan/solver';
import type { Contest, Entry } from './contests.js';
import { BLANK, figure, percent } from './formats/wording.js';

/** Costs that differ by less than this share differ by rounding alone. */
const ROUNDING = 1e-9;

/** What is proven of a figure. The limits are equal where it is known, and may be infinite. */
export interface Range {
  readonly least: number;
  readonly most: number;
}

/** A contestant's distance from the optimum. The losses are shares of the optimum. */
export interface Split extends Entry {
  readonly optimum: Range;
  readonly expressible: Range;
  /** What the encoding cannot express. */
  readonly encodingLoss: Range;
  /** What the median run did not find. It is negative where refinement went beyond the encoding. */
  readonly searchLoss?: Range;
}

/** The contestants of whose optimum something is proven. */
export function splitsOf({ entries }: Contest): Split[] {
  return entries.flatMap((entry) => {
    const { optimumAtLeast, optimumAtMost, bestExpressibleAtLeast, bestExpressibleAtMost } =
      entry.cell;
    if (optimumAtLeast === undefined) return [];
    const optimum = { least: optimumAtLeast, most: optimumAtMost ?? Infinity };
    const expressible = {
      least: bestExpressibleAtLeast ?? Infinity,
      most: bestExpressibleAtMost ?? Infinity,
    };
    const excess = excessOf(expressible, optimum, optimum);
    const encodingLoss = { ...excess, least: Math.max(0, excess.least) };
    return {
      ...entry,
      optimum,
      expressible,
      encodingLoss,
      searchLoss: searchLossOf(entry.cell, expressible, optimum),
    };
  });
}

function searchLossOf(
  { median, treatment }: CellSummary,
  expressible: Range,
  optimum: Range,
): Range | undefined {
  if (median === null || expressible.least === Infinity) return undefined;
  const loss = excessOf({ least: median, most: median }, expressible, optimum);
  return treatment?.refine ? loss : { ...loss, least: Math.max(0, loss.least) };
}

/** By how much one cost lies above another, as a share of a third. */
function excessOf(high: Range, low: Range, unit: Range): Range {
  const share = (difference: number, of: number): number => {
    if (!Number.isFinite(difference)) return difference || 0;
    return Math.abs(difference / of) < ROUNDING ? 0 : difference / of;
  };
  return {
    least: share(high.least - low.most, unit.most),
    most: share(high.most - low.least, unit.least),
  };
}

export const isKnown = ({ least, most }: Range): boolean => least === most;

function describeRange(range: Range | undefined, show: (value: number) => string): string {
  if (!range || range.least === Infinity) return BLANK;
  const [least, most] = [show(range.least), show(range.most)];
  if (range.most === Infinity) return `at least ${least}`;
  return isKnown(range) ? least : `${least} to ${most}`;
}

export const describeCosts = (range: Range): string => describeRange(range, figure);
export const describeLoss = (range?: Range): string => describeRange(range, percent);
