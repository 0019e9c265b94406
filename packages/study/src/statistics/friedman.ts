import { pow } from '@floorplan/core/internal';
import { sum } from 'simple-statistics';
import { bisect, chiSquaredTail, normalDensity, normalTail } from './distributions.js';
import { ranksOf } from './rank-test.js';

/** The normal density is below 1e-14 beyond this, and smooth at this step. */
const INTEGRAL = { reach: 8, step: 1 / 8 };

export interface FriedmanTest {
  /** χ², corrected for ties. */
  readonly statistic: number;
  readonly degreesOfFreedom: number;
  readonly p: number;
}

/** Each column's rank within a row, from 1 for the least value, averaged over the rows. */
export function meanRanks(rows: readonly (readonly number[])[]): number[] {
  const ranks = rows.map(ranksOf);
  return ranks[0].map((_, column) => sum(ranks.map((row) => row[column])) / rows.length);
}

/** Whether the columns' mean ranks differ at all. Rows are problems; values may tie. */
export function friedmanTest(rows: readonly (readonly number[])[]): FriedmanTest {
  const degreesOfFreedom = rows[0].length - 1;
  const middle = 1 + degreesOfFreedom / 2;
  const spread = (ranks: number[]): number => sum(ranks.map((rank) => (rank - middle) ** 2));
  const between = rows.length ** 2 * spread(meanRanks(rows));
  const statistic = between && (degreesOfFreedom * between) / spread(rows.flatMap(ranksOf));
  return { statistic, degreesOfFreedom, p: chiSquaredTail(statistic, degreesOfFreedom) };
}

/** Nemenyi's test of two mean ranks that lie `gap` apart. It is corrected for all pairs. */
export function nemenyiTest(gap: number, columns: number, rows: number): number {
  const standardError = Math.sqrt((columns * (columns + 1)) / (12 * rows));
  return gap === 0 ? 1 : rangeTail(Math.abs(gap) / standardError, columns);
}

/** The least gap between mean ranks that Nemenyi's test decides. */
export function criticalDifference(columns: number, rows: number, level: number): number {
  return bisect(0, columns * INTEGRAL.reach, (gap) => nemenyiTest(gap, columns, rows) > level);
}

/** The chance that `count` standard normal values span more than `range`. */
function rangeTail(range: number, count: number): number {
  let tail = 0;
  // The greatest is z, and the others lie below it, but not all within the range.
  for (let z = -INTEGRAL.reach; z <= INTEGRAL.reach; z += INTEGRAL.step) {
    const [below, farBelow] = [normalTail(-z), normalTail(range - z)];
    const others = pow(below, count - 1) - pow(below - farBelow, count - 1);
    tail += normalDensity(z) * others;
  }
  return Math.min(1, count * INTEGRAL.step * tail);
}
