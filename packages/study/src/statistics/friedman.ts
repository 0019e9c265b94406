import { gammaln, sum } from 'simple-statistics';
import { normalTail } from './distributions.js';
import { ranksOf } from './rank-test.js';

/** The normal density is below 1e-14 beyond this, and smooth at this step. */
const INTEGRAL = { reach: 8, step: 1 / 16 };
const BISECTIONS = 40;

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
  let [low, high] = [0, columns * INTEGRAL.reach];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (nemenyiTest(middle, columns, rows) > level) low = middle;
    else high = middle;
  }
  return high;
}

/** The tail is known for one degree of freedom and for none, and each further two add a term. */
function chiSquaredTail(value: number, degrees: number): number {
  if (value === 0) return 1;
  const half = value / 2;
  let tail = degrees % 2 ? 2 * normalTail(Math.sqrt(value)) : 0;
  for (let power = (degrees % 2) / 2; power < degrees / 2; power++) {
    tail += Math.exp(power * Math.log(half) - half - gammaln(power + 1));
  }
  return Math.min(1, tail);
}

/** The chance that `count` standard normal values span more than `range`. */
function rangeTail(range: number, count: number): number {
  const below = (z: number): number => normalTail(-z);
  let tail = 0;
  // The greatest is z, and the others lie below it, but not all within the range.
  for (let z = -INTEGRAL.reach; z <= INTEGRAL.reach; z += INTEGRAL.step) {
    const others = below(z) ** (count - 1) - (below(z) - below(z - range)) ** (count - 1);
    tail += Math.exp((-z * z) / 2) * others;
  }
  return Math.min(1, (count * INTEGRAL.step * tail) / Math.sqrt(2 * Math.PI));
}
