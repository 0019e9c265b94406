import type { Axis } from '../floor/axis.js';
import type { Floor } from '../floor/floor.js';
import type { TiedClause } from '../floor/ties.js';
import { LEGALIZING } from '../parameters.js';
import { toLinearTies, type Mirror } from './linear-ties.js';
import { findSeparations, type Separation } from './separations.js';

/** Two blocks, which may be one, whose centres add up to `sum`. */
interface Sum {
  readonly a: number;
  readonly b: number;
  readonly sum: number;
}

/**
 * Makes the floor legal along one axis, if the blocks' order allows that. Longest paths give each
 * block its lowest and highest place. Within those, it goes halfway between where pushing all
 * forward and pushing all back would leave it. Each of the two is legal, and so is their mean.
 */
export function separateAlong(
  floor: Floor,
  along: Axis,
  held: readonly TiedClause[],
  leavesShallow: boolean,
): boolean {
  const { blockCount } = floor;
  const { centre, half } = along;
  const tolerance = floor.tolerance / 4;
  const reach = along.roundUp(LEGALIZING.reach.apart * floor.unit);
  const { separations: tied, bounds, wall, lines } = toLinearTies(floor, along, held);
  const separations = findSeparations(floor, along, reach, leavesShallow).concat(tied);
  const graph = new ConstraintGraph(separations, tolerance);

  const shifted = (distance: number): Float64Array =>
    centre.map((at, item) =>
      item < blockCount ? along.allowed(item, at + distance, half[item]) : at,
    );
  const farthest = (direction: 1 | -1): Float64Array | undefined => {
    const places = shifted(direction * reach);
    for (const { block, least, most, isFromWall } of bounds) {
      const limit = (direction > 0 ? most : least) + (isFromWall ? along.length : 0);
      places[block] = (direction > 0 ? Math.min : Math.max)(places[block], limit);
    }
    return graph.push(places, direction > 0 ? -1 : 1) ? places : undefined;
  };

  const longest = Math.min(along.longest, wall.most);
  along.length = Math.min(longest, Math.max(along.length, wall.least));
  let lowest = farthest(-1);
  if (!lowest) return false;
  const { length } = along;
  for (let block = 0; block < blockCount; block++) {
    const needed = lowest[block] + along.clearance(block);
    along.length = Math.min(longest, Math.max(along.length, needed));
  }
  if (along.length > length && bounds.length > 0) lowest = farthest(-1);
  const highest = farthest(1);
  if (!lowest || !highest) return false;
  const [low, high] = [lowest, highest];
  const hasRoom = (): boolean => low.every((at, item) => at <= high[item] + tolerance);
  if (!hasRoom()) return false;

  const sums: Sum[] = [];
  for (const mirrors of lines) {
    const line = chooseLine(along, mirrors, low, high);
    for (const { a, b, offset } of mirrors) {
      const sum = 2 * line - offset;
      if (a >= 0) sums.push({ a, b, sum });
      else if (b >= 0) [low[b], high[b]] = [Math.max(low[b], sum), Math.min(high[b], sum)];
    }
    if (!graph.settle(low, high, sums) || !hasRoom()) return false;
  }

  const forward = shifted(0).map((at, item) => Math.min(high[item], Math.max(low[item], at)));
  const back = forward.slice();
  graph.settle(forward, back, sums);
  const mean = forward.map((at, item) => (at + back[item]) / 2);
  // Between two grid lines, mirrored blocks must round in opposite directions: outwards.
  for (const { a, b } of sums) if (a !== b) mean[mean[a] > mean[b] ? a : b] += along.step / 4;
  for (let block = 0; block < blockCount; block++) {
    centre[block] = along.allowed(block, mean[block], half[block]);
  }
  floor.refile();
  return true;
}

/** By item, how much longer it could be before its row meets both walls. Below zero, the row is too long. */
export function slackAlong(floor: Floor, along: Axis): Float64Array {
  const reach = LEGALIZING.reach.forCost * floor.unit;
  const graph = new ConstraintGraph(findSeparations(floor, along, reach, true), floor.tolerance);
  const [low, high] = ([-1, 1] as const).map((way) => {
    const places = along.centre.map((at, item) =>
      item < floor.blockCount ? along.allowed(item, at + way * reach, along.half[item]) : at,
    );
    graph.push(places, way > 0 ? -1 : 1);
    return places;
  });
  return high.map((at, item) => at - low[item]);
}

/** The line nearest to where the mirrors have it now, among those that each of them can reach. */
function chooseLine(
  along: Axis,
  mirrors: readonly Mirror[],
  low: Float64Array,
  high: Float64Array,
): number {
  const linesAt = (places: Float64Array): number[] =>
    mirrors.map(({ a, b, offset }) => ((places[a] ?? 0) + (places[b] ?? 0) + offset) / 2);
  const present = linesAt(along.centre).reduce((sum, line) => sum + line) / mirrors.length;
  const line = Math.min(...linesAt(high), Math.max(present, ...linesAt(low)));
  // A block that is its own mirror image leaves the line the fewest places on a grid.
  const { a, b, offset } = mirrors.find((mirror) => mirror.a === mirror.b) ?? mirrors[0];
  if (a < 0) return line;
  const base = (along.half[a] + along.half[b] + offset) / 2;
  return base + (a === b ? along.round(line - base) : along.round(2 * (line - base)) / 2);
}

class ConstraintGraph {
  private readonly reversed: readonly Separation[];

  constructor(
    private readonly separations: readonly Separation[],
    private readonly tolerance: number,
  ) {
    this.reversed = separations.toReversed();
  }

  /** Moves centres the least distance in one direction that keeps every separation, if any does. */
  push(centre: Float64Array, direction: 1 | -1): boolean {
    const inOrder = direction > 0 ? this.separations : this.reversed;
    for (let pass = 0; pass < LEGALIZING.mostPasses; pass++) {
      let isSettled = true;
      for (const { before, after, distance } of inOrder) {
        const shortfall = centre[before] + distance - centre[after];
        if (shortfall <= this.tolerance) continue;
        centre[direction > 0 ? after : before] += direction * shortfall;
        isSettled = false;
      }
      if (isSettled) return true;
    }
    return false;
  }

  /**
   * Pushes one set of centres forward and another back. A block that goes forward in the first
   * takes its mirror image back in the second, and so the mean of the two keeps every sum.
   */
  settle(forward: Float64Array, back: Float64Array, sums: readonly Sum[]): boolean {
    for (let pass = 0; pass < LEGALIZING.mostPasses; pass++) {
      if (!this.push(forward, 1) || !this.push(back, -1)) return false;
      let isSettled = true;
      for (const { a, b, sum } of sums) {
        for (const [own, image] of [
          [a, b],
          [b, a],
        ]) {
          const surplus = forward[own] + back[image] - sum;
          if (surplus > this.tolerance) back[image] -= surplus;
          else if (surplus < -this.tolerance) forward[own] -= surplus;
          else continue;
          isSettled = false;
        }
      }
      if (isSettled) return true;
    }
    return false;
  }
}
